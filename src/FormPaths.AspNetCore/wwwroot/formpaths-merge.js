// Merges an answer into the open form, around what the visitor has done since the request.
/** @type {Shared} */
const fp = window[Symbol.for('formpaths')];
const { LIST, ROW, CONTROL, is, all, above, read, keyOf } = fp;

/** @type {(root: Element) => Map<string, Part>} */
const index = root => {
  const found = new Map();
  for (const each of all(root, fp.ANCHOR)) {
    let key = keyOf(each);
    while (found.has(key)) key += '+';
    found.set(key, each);
  }
  return found;
};

/** @type {Own['rekey']} */
const rekey = (answer, open) => {
  for (const row of all(answer, '[data-fp-was]')) {
    const list = above(row, LIST), was = row.dataset.fpWas;
    delete row.dataset.fpWas;
    if (list && was !== row.dataset.fpRow) fp.rename(row, list, list, was || fp.newKey());
    if (was && !open.has(keyOf(row))) row.remove();
  }
  for (const each of all(answer, 'noscript *')) each.remove();
  for (const each of all(answer, '[data-fp-default]')) each.disabled = false;
};

/** @type {Own['settle']} */
const settle = (own, next, { kept }) => {
  // Plain markup need not echo what was typed.
  const { fpValue } = next.dataset, isNews = fpValue ? fpValue === 'take' : read(own, true) !== read(next, true);
  if (kept.has(own)) fp.matchType(next, own);
  else if (isNews) return read(next);
  for (const option of own.selectedOptions ?? []) kept.add(option);
  return read(own);
};

/** @type {Own['restart']} */
const restart = (root, isStale) => {
  fp.flush();
  for (const list of all(root, LIST)) {
    fp.states.delete(list);
    const { rows } = fp.stateOf(list);
    if (!isStale) continue;
    fp.relabel(list, 0);
    fp.limit(list, rows);
  }
};

const stateOf = (/** @type {Part} */ part) => is(part, ROW) ? keyOf(part) : read(part);

fp.remember = root => {
  // A disabled row is not posted, so the answer says nothing about it.
  const rows = all(root, ROW), parts = [...rows.filter(row => all(row, '[name$=index]:enabled')[0]), ...all(root, CONTROL)];
  const sent = new Map(parts.map(each => [each, stateOf(each)]));
  fp.meet(root);

  return (answer, isWhole, isEdited) => {
    fp.flush();
    const open = index(root), now = all(root, ROW), focused = /** @type {Part} */ (document.activeElement);
    const isRearranged = now.length !== rows.length || now.some((row, at) => row !== rows[at]);
    /** @type {Merging} */
    const merging = { twins: new Map(), kept: new Set(), added: [], isRearranged };
    const wanted = new Map(), changed = new Map();
    for (const each of all(root, `${ROW},${CONTROL}`).filter(each => sent.get(each) !== stateOf(each) || isEdited(each)))
      for (let part = each; part !== root; part = /** @type {Part} */ (part.parentNode)) merging.kept.add(part);

    rekey(answer, open);
    for (const [key, next] of index(answer)) {
      const own = open.get(key);
      if (own) merging.twins.set(next, own);
      if (own && isWhole && is(next, `${CONTROL}:not([type=file],[type=password])`)) {
        wanted.set(own, settle(own, next, merging));
        if (wanted.get(own) !== read(own)) changed.set(own, read(own));
      }
      delete next.dataset.fpValue;
    }

    const { selectionStart, selectionEnd } = focused, hadCaret = selectionStart === selectionEnd && selectionEnd !== null;
    fp.mergeNode(/** @type {Part} */ (root), answer, isWhole, merging);
    for (const [control, state] of wanted) if (read(control) !== state) fp.write(control, state);
    focused.focus({ preventScroll: true });
    if (changed.has(focused)) hadCaret ? focused.setSelectionRange(selectionStart, selectionEnd) : focused.select?.();
    if (isWhole) restart(root, isRearranged || merging.kept.size > 0);
    return { added: merging.added, changed };
  };
};
