// Merges an answer into the open form, around what the visitor has done since the request.
import { fp } from '../shared.js';
import { ANCHOR, meet } from './drawn.js';
import { keyOf, mergeNode } from './nodes.js';

const { LIST, ROW, CONTROL, is, all, above, read } = fp;

/** @type {(root: Element) => Map<string, Part>} Controls of one name are told apart by their order. */
const index = root => {
  const found = new Map();
  for (const anchor of all(root, ANCHOR)) {
    let key = keyOf(anchor);
    while (found.has(key)) key += '+';
    found.set(key, anchor);
  }
  return found;
};

/** @type {(part: Part) => string} A row changes by being dragged to another list. */
const stateOf = part => is(part, ROW) ? keyOf(part) : read(part);

/** @type {(root: Element, part: Part) => Part[]} Choosing one radio button is a word on all of its name. */
const groupOf = (root, part) => part.type === 'radio' ? all(root, `[name="${CSS.escape(part.name)}"]`) : [part];

/** @type {(answer: Part, open: Map<string, Part>) => void} Rows get the page's keys, and those that it has lost meanwhile go. */
const rekey = (answer, open) => {
  for (const row of all(answer, '[data-fp-was]')) {
    const list = above(row, LIST), was = row.dataset.fpWas;
    delete row.dataset.fpWas;
    if (list && was !== row.dataset.fpRow) fp.rename(row, list, list, was || fp.newKey());
    if (was && !open.has(keyOf(row))) row.remove();
  }
};

/** @type {(answer: Part) => void} Makes it what a browser with scripts would have. */
const prepare = answer => {
  for (const element of all(answer, 'noscript *')) element.remove();
  for (const twin of all(answer, '[data-fp-default]')) twin.disabled = false;

  // While rows were renamed, two of them may have shared a group.
  for (const radio of all(answer, '[type=radio][checked]')) radio.checked = true;
};

/** @type {(own: Part, next: Part, merging: Merging) => string} The state that a control is to have. */
const settle = (own, next, { kept }) => {
  // The author's plain markup says nothing, and need not echo what was typed.
  const { fpValue } = next.dataset;
  const isNews = fpValue ? fpValue === 'take' : read(own, true) !== read(next, true);
  if (kept.has(own) || fpValue === 'keep') fp.matchType(next, own);
  else if (isNews) return read(next);

  for (const option of own.selectedOptions ?? []) kept.add(option);
  return read(own);
};

/** @type {(root: Element, isStale: boolean) => void} Has Reset come back to the answer's rows, as it does to its values. */
const restart = (root, isStale) => {
  fp.flush();
  for (const list of all(root, LIST)) {
    fp.states.delete(list);
    const { rows } = fp.stateOf(list);

    // The answer numbered and counted other rows than the page has.
    if (isStale) {
      fp.relabel(list, 0);
      fp.limit(list, rows);
    }
  }
};

/** @type {(change: () => Map<Part, Action>) => void} The change returns the controls that it gave another value. */
const keepingFocus = change => {
  const focused = /** @type {Part} */ (document.activeElement), { selectionStart, selectionEnd } = focused;
  const hasNewValue = change().has(focused);
  if (document.activeElement !== focused) focused.focus({ preventScroll: true });
  if (!hasNewValue) return;

  // A box that was tabbed into is selected, so that typing replaces its text.
  const hadCaret = selectionEnd !== null && selectionStart === selectionEnd;
  if (hadCaret) focused.setSelectionRange(selectionStart, selectionEnd);
  else focused.select?.();
};

/**
 * Remembers a part of the page as it is sent, and gives the function that merges its answer.
 * @type {(root: HTMLElement) => (answer: Part, isWhole: boolean, isEdited?: (control: Part) => boolean) => Outcome}
 */
export const remember = root => {
  const rows = all(root, ROW);

  // A disabled row is not posted, so the answer says nothing about it.
  const posted = rows.filter(row => all(row, '[name$=index]:enabled')[0]);
  const sent = new Map([...posted, ...all(root, CONTROL)].map(part => [part, stateOf(part)]));
  meet(root);

  return (answer, isWhole, isEdited) => {
    fp.flush();
    const open = index(root), now = all(root, ROW);
    const isRearranged = now.length !== rows.length || now.some((row, at) => row !== rows[at]);
    /** @type {Merging} */
    const merging = { twins: new Map(), kept: new Set(), added: [], isRearranged };

    const newer = all(root, `${ROW},${CONTROL}`).filter(part => sent.get(part) !== stateOf(part) || isEdited?.(part));
    for (let part of newer.flatMap(part => groupOf(root, part))) for (; part !== root; part = /** @type {Part} */ (part.parentNode)) merging.kept.add(part);

    rekey(answer, open);
    prepare(answer);
    const wanted = new Map(), changed = new Map();
    for (const [key, next] of index(answer)) {
      const own = open.get(key);
      if (own) merging.twins.set(next, own);

      const hasValue = isWhole && is(next, `${CONTROL}:not([type=file],[type=password])`);
      if (own && hasValue) {
        wanted.set(own, settle(own, next, merging));
        if (wanted.get(own) !== read(own)) changed.set(own, fp.restorer(own));
      }
      delete next.dataset.fpValue;
    }

    keepingFocus(() => {
      mergeNode(/** @type {Part} */ (root), answer, isWhole, merging);
      for (const [control, state] of wanted) if (read(control) !== state) fp.write(control, state);
      return changed;
    });
    if (isWhole) restart(root, isRearranged || merging.kept.size > 0);
    return { added: merging.added, changed };
  };
};
