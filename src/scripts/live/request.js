// Posts a form with a command, where its default button would.
import { fp } from '../shared.js';

const { CONTROL, is, all } = fp;
const TIMEOUT = 60000;

/** @type {(kind: string, source: Part) => string} The source's name is read only now, since it may have been dragged. */
const commandOf = (kind, source) => {
  if (source.isConnected && is(source, 'button')) return source.value;
  return `${kind}:${source.isConnected && is(source, CONTROL) ? source.name : ''}`;
};

/** @type {(form: HTMLFormElement, kind: string, source: Part) => string[][]} */
const fieldsOf = (form, kind, source) => {
  // Line ends are as a browser posts them, and a file is as if none were chosen.
  const fields = [...new FormData(form)].map(([name, value]) => [name, typeof value === 'string' ? value.replace(/\r?\n/g, '\r\n') : '']);
  fields.push(['__Command', commandOf(kind, source)]);

  const shown = form.getAttribute('data-fp-shown');
  const touched = [...fp.touched].filter(control => control.form === form).map(control => control.name);
  if (shown === null && !touched[0]) return fields;

  // The server would miss a file that is chosen.
  const chosen = all(form, '[type=file]').filter(input => input.files?.[0]).map(input => input.name);
  const names = [...shown?.split('\n') ?? [], ...touched].filter(name => !chosen.includes(name));
  fields.push(['__Touched', names.join('\n')]);
  return fields;
};

/** @type {(form: HTMLFormElement, kind: string, source: Part) => Promise<ParentNode>} Resolves with the page that answers. */
export const post = async (form, kind, source) => {
  const button = fp.controlsOf(form).find(control => /submit|image/.test(control.type));
  const setting = (name = '') => button?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? '';
  const address = new URL(setting('action') || location.href, document.baseURI);
  const isPost = /post/i.test(setting('method'));

  const body = isPost && /multipart/i.test(setting('enctype')) ? new FormData() : new URLSearchParams();
  for (const [name, value] of fieldsOf(form, kind, source)) body.append(name, value);
  if (button?.name) body.append(button.name, button.value);
  if (!isPost) address.search = `${body}`;

  const response = await fetch(address, {
    ...isPost && { method: 'POST', body },
    headers: { 'FormPaths-Live': '1' },
    signal: AbortSignal.timeout(TIMEOUT),
    cache: 'no-store',
    redirect: 'error',
  });

  // In a document, Chromium would go over the whole form for each submit button that it parses.
  return Object.assign(document.createElement('template'), { innerHTML: await response.text() }).content;
};

/** @type {(root: HTMLElement, page: ParentNode) => Part | undefined} Without an id, a form is known by its place among the live ones. */
export const answerTo = (root, page) => {
  const id = root.getAttribute('id');
  if (id) return all(page, `[id="${CSS.escape(id)}"]:is([data-fp-answer],[data-fp-merge])`)[0];

  const forms = all(page, '[data-fp-answer]:not([id])');
  return forms[forms[1] ? all(document, '[data-fp-words]:not([id])').findIndex(form => form === root) : 0];
};
