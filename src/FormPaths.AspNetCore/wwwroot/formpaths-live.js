// Sends a form as a command, one request after another.
/** @type {Shared} */
const fp = window[Symbol.for('formpaths')];
const { LIST, ROW, CONTROL, is, all, above, closest, on, raise } = fp;

/** @type {Promise<unknown>} */
let queue = Promise.resolve(), click = queue;
let clock = 0, waiting = 0;
/** @type {Action | undefined} */
let save;
/** @type {WeakMap<Element, number>} */
const editedAt = new WeakMap();
fp.touched = new Set();

/** @type {Own['fieldsOf']} */
const fieldsOf = (form, kind, source) => {
  const fields = [...new FormData(form)].map(([name, value]) => [name, typeof value === 'string' ? value.replace(/\r?\n/g, '\r\n') : '']);
  const subject = source.isConnected && is(source, CONTROL) ? source.name : '';
  fields.push(['__Command', source.isConnected && is(source, 'button') ? source.value : `${kind}:${subject}`]);

  const shown = form.getAttribute('data-fp-shown');
  const touched = [...fp.touched].filter(each => each.isConnected && each.form === form && !each.files?.[0]).map(each => each.name);
  if (kind !== 'custom' && (shown !== null || touched[0])) fields.push(['__Touched', [shown, ...touched].join('\n')]);
  return fields;
};

/** @type {Own['post']} */
const post = async (form, fields) => {
  const button = fp.controlsOf(form).find(each => /submit|image/.test(each.type));
  const setting = (name = '') => button?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? '';
  if (button?.name) fields.push([button.name, button.value]);

  const address = new URL(setting('action') || location.href, document.baseURI), isPost = /post/i.test(setting('method'));
  const body = isPost && /multipart/i.test(setting('enctype')) ? new FormData() : new URLSearchParams();
  for (const [name, value] of fields) body.append(name, value);
  if (!isPost) address.search = `${body}`;

  const headers = { 'FormPaths-Live': '1', Accept: 'text/html' }, signal = AbortSignal.timeout(60000);
  const response = await fetch(address, { ...isPost && { method: 'POST', body }, headers, signal, cache: 'no-store', redirect: 'error' });
  return Object.assign(document.createElement('template'), { innerHTML: await response.text() }).content;
};

/** @type {Own['answerTo']} */
const answerTo = (root, page) => {
  const id = root.getAttribute('id'), forms = all(page, '[data-fp-answer]:not([id])');
  if (id) return all(page, `[id="${CSS.escape(id)}"]:is([data-fp-answer],[data-fp-merge])`)[0];
  return forms[forms[1] ? all(document, '[data-fp-words]:not([id])').findIndex(each => each === root) : 0];
};

/** @type {Own['greet']} */
const greet = (row, kind, source) => {
  const list = above(row, LIST);
  if (!list) return;
  window.htmx?.process(row);
  if (kind === 'duplicate' && is(source, ':focus')) {
    all(row, `${CONTROL}:enabled:not([type=hidden])`)[0]?.focus();
    fp.statusOf(list).textContent = fp.texts.add?.replace('{0}', () => fp.labelOf(row)) ?? '';
  }
  raise(list, 'fp:add', { row, list, kind });
};

/** @type {Own['request']} */
const request = async (form, kind, source, since) => {
  const isWhole = kind !== 'validate', name = isWhole ? 'refresh' : kind, detail = { kind, source };
  const isMoot = !form.isConnected || (!source.isConnected && /custom|duplicate/.test(kind));
  if (isMoot || !raise(form, `fp:before-${name}`, detail)) return;

  const merge = fp.remember(form);
  try {
    const page = await post(form, fieldsOf(form, kind, source)), answer = answerTo(form, page);
    if (!answer) throw new Error('The answer does not show the form.');

    await click;
    const outcome = merge(answer, isWhole, control => Number(editedAt.get(control)) > since);
    for (const root of isWhole ? all(document, '[data-fp-merge]') : []) fp.remember(root)(answerTo(root, page) ?? root, true, () => false);
    for (const row of outcome.added) if (!outcome.added.some(outer => outer === above(row, ROW))) greet(row, kind, source);
    if (isWhole) fp.note('fp-failure');
    raise(form, `fp:${name}`, { ...detail, changed: [...outcome.changed.keys()] });
    return outcome;
  } catch (error) {
    // Saving now might lead to a login page, and lose all.
    if (isWhole) save = undefined;
    if (!raise(form, `fp:${name}-error`, { ...detail, error }) || !isWhole) return;

    const note = fp.note('fp-failure', fp.say('failure'));
    note.style.cssText = 'position:sticky;top:0;z-index:9;background:Canvas';
    form.prepend(note);
  }
};

fp.send = (form, kind, source) => {
  const since = ++clock, weight = Number(kind !== 'validate');
  form.toggleAttribute('data-fp-busy', (waiting += weight) > 0);
  return queue = queue.then(() => request(form, kind, source, since)).catch(reportError).finally(() => {
    if (waiting -= weight) return;
    for (const each of all(document, '[data-fp-busy]')) each.removeAttribute('data-fp-busy');
    if (save) setTimeout(save);
    save = undefined;
  });
};

fp.press = button => button.form && fp.send(button.form, button.dataset.fpLive ?? '', button);

const onChange = (/** @type {{ target: Part }} */ { target }) => {
  const form = target.form ?? target.closest('form');
  if (form && closest(target, '[data-fp-refresh]')) fp.send(form, 'refresh', target);
};
on('change', onChange);
window.jQuery?.(document).on('change', event => event.isTrigger && onChange(event));
on('input', ({ target }) => editedAt.set(target, ++clock));

// A button that moved during a click would miss it.
on('pointerdown', () => click = new Promise(done => {
  addEventListener('click', () => setTimeout(done), { once: true });
  setTimeout(done, 500);
}));

on('submit', event => {
  const { target, submitter } = event;
  if (!is(target, '[data-fp-busy]')) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  save = () => submitter?.isConnected !== false && HTMLFormElement.prototype.requestSubmit.call(target, submitter);
});
