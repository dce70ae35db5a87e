// Sends live requests one after another, and holds a save back until they are answered.
import { fp } from './shared.js';
import { remember } from './live/merge.js';
import { answerTo, post } from './live/request.js';

const { LIST, ROW, CONTROL, is, all, above, closest, on, raise } = fp;
const FAILURE = 'fp-failure', BUSY = 'data-fp-busy', LONGEST_CLICK = 500;

/** @type {Promise<unknown>} The end of the last request, and of the click that is under way. */
let queue = Promise.resolve(), click = queue;
/** Counts edits, requests and failures, to tell which came first. */
let clock = 0, failedAt = 0;
/** @type {Map<Part, Action>} Sends again what a control asked for in vain: its request failed, or its row was away. */
const missed = new Map();
/** @type {WeakMap<Element, number>} */
const editedAt = new WeakMap();
/** How many requests a save must wait for. */
let waiting = 0;
/** @type {Action | undefined} */
let save;

/** @type {(added: Part[], kind: string, source: Part) => void} Lets widgets start in the answer's new rows. */
const greet = (added, kind, source) => {
  for (const row of added) {
    const list = above(row, LIST), isOutermost = !added.some(outer => outer === above(row, ROW));
    if (!list || !isOutermost) continue;

    window.htmx?.process(row);
    if (is(source, 'button:focus')) all(row, '[autofocus]')[0]?.focus();
    raise(list, 'fp:add', { row, list, kind });
  }
};

/** @type {(form: HTMLFormElement) => void} */
const showFailure = form => {
  const note = fp.note(FAILURE, fp.texts.failure);
  note.style.cssText = 'position:sticky;top:0;z-index:9;background:Canvas';
  form.prepend(note);
};

/** @type {(form: HTMLFormElement, kind: string, source: Part, askedAt: number) => Promise<Outcome | void>} */
const request = async (form, kind, source, askedAt) => {
  const isWhole = kind !== 'validate', name = isWhole ? 'refresh' : kind, detail = { kind, source };
  const hasLostItsRow = !source.isConnected && /custom|duplicate/.test(kind);
  if (hasLostItsRow || !raise(form, `fp:before-${name}`, detail)) return;

  const merge = remember(form);
  const miss = () => is(source, CONTROL) && isWhole && missed.set(source, () => enqueue(form, kind, source, askedAt));
  try {
    const page = await post(form, kind, source), answer = answerTo(form, page);
    if (!answer) throw new Error('The answer has no form.');

    // A button that moved during a click would miss it.
    await click;
    const outcome = merge(answer, isWhole, control => Number(editedAt.get(control)) > askedAt);
    for (const root of isWhole ? all(document, '[data-fp-merge]') : []) remember(root)(answerTo(root, page) ?? root, true);
    greet(outcome.added, kind, source);
    if (!source.isConnected) miss();

    // The visitor must have had the chance to see it.
    if (isWhole && askedAt > failedAt) fp.note(FAILURE);
    raise(form, `fp:${name}`, { ...detail, changed: [...outcome.changed.keys()] });
    return outcome;
  } catch (error) {
    const mayShow = raise(form, `fp:${name}-error`, { ...detail, error });
    if (!isWhole) return;

    // Saving now might lead to a login page, and lose all.
    save = undefined;
    failedAt = ++clock;
    miss();
    if (mayShow) showFailure(form);
  }
};

const release = () => {
  for (const form of all(document, `[${BUSY}]`)) form.removeAttribute(BUSY);
  if (save) setTimeout(save);
  save = undefined;
};

/** @type {(event: { target: Part }) => void} */
const onChange = ({ target }) => {
  const form = target.form ?? target.closest('form');
  if (form && closest(target, '[data-fp-refresh]')) fp.send(form, 'refresh', target);
};

/** @type {typeof request} */
const enqueue = (form, kind, source, askedAt) => {
  // A validation changes nothing that a save would need.
  const weight = Number(kind !== 'validate');
  waiting += weight;
  form.toggleAttribute(BUSY, waiting > 0);

  const done = queue.then(() => request(form, kind, source, askedAt)).catch(reportError).finally(() => {
    waiting -= weight;
    if (!waiting) release();
  });
  queue = done;
  return done;
};

const retry = () => {
  for (const [source, send] of missed) if (source.isConnected && missed.delete(source)) send();
};

fp.touched = new Set();

fp.send = (form, kind, source) => {
  if (kind !== 'validate') retry();
  return enqueue(form, kind, source, ++clock);
};

fp.press = button => {
  // The handler may move rows whose names are their positions, and only a new page can show that.
  const { form, dataset: { fpLive = '' } } = button;
  const needsPage = fpLive === 'custom' && is(form, '[data-fp-positions]');
  return form && !needsPage && fp.send(form, fpLive, button);
};

on('fp:add', ({ detail: { kind } }) => kind || retry());
on('change', onChange);
on('input', ({ target }) => editedAt.set(target, ++clock));

// jQuery's widgets raise events that only jQuery hears.
window.jQuery?.(document).on('change', event => event.isTrigger && onChange(event));

// Pressing on a select ends in no click.
on('pointerdown', () => click = new Promise(done => {
  addEventListener('click', () => setTimeout(done), { once: true });
  setTimeout(done, LONGEST_CLICK);
}));

on('submit', event => {
  const { target, submitter } = event;
  if (!is(target, `[${BUSY}]`)) return;

  event.preventDefault();
  event.stopImmediatePropagation();
  save = () => {
    // An answer may have drawn the button anew.
    const button = submitter?.isConnected === false ? all(target, '*').find(each => each.isEqualNode(submitter)) : submitter;
    if (button !== undefined) HTMLFormElement.prototype.requestSubmit.call(target, button);
  };
});
