// Fills rows, down and across, with a spreadsheet's cells.
/** @type {Shared} */
const fp = window[Symbol.for('formpaths')];
const { LIST, ROW, CONTROL, is, own, above, on, raise } = fp;

/** @type {(text: string) => string[][]} A quote that does not enclose a whole cell is text. */
const linesOf = text => {
  /** @type {string[][]} */
  const lines = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g)) {
    lines[lines.length - 1].push(plain ?? quoted.replaceAll('""', '"'));
    if (!end) break;
    if (end === '\n') lines.push([]);
  }
  return lines;
};

/** @type {(row: Part) => Part[][]} */
const columnsOf = row => [...Map.groupBy(own(row, `${CONTROL}:not([type=hidden],[data-fp])`), each => each.name).values()];

/** @type {(control: Part) => Action} */
const restorer = control => {
  const state = fp.read(control), model = /** @type {Part} */ (control.cloneNode());
  new DocumentFragment().append(model, ...fp.companionsOf(control).map(each => each.cloneNode()));
  return () => {
    fp.matchType(control, model);
    fp.write(control, state);
    fp.learn(control);
    fp.touched.delete(control);
  };
};

/** @type {Own['disarm']} */
const disarm = row => {
  fp.learn(row);
  for (const button of fp.all(row, '[name=__Command]')) button.type = 'button';
};
on('click', ({ target }) => fp.closest(target, '[data-fp-text][formnovalidate]')?.setAttribute('type', 'submit'));

/** @type {Own['paste']} */
const paste = (list, first, start, lines) => {
  const { rows } = fp.stateOf(list), top = rows.indexOf(first), left = columnsOf(first).findIndex(each => each.includes(start));
  const type = own(first, '[name$="].$type"]')[0]?.value, changed = [start], unfit = [fp.say('unfit')];
  /** @type {Action[]} */
  const restorers = [() => fp.note('fp-unfit')];

  lines.forEach((cells, down) => {
    const old = rows[top + down], row = old ?? fp.append(list, type, disarm), columns = row ? columnsOf(row) : [];
    const misfits = cells.filter((text, across) => {
      const controls = columns[left + across];
      if (old && controls) restorers.push(...controls.map(restorer));
      if (!controls || !fp.enter(controls, text)) return text.trim();
      changed.push(controls[0]);
    });
    if (misfits[0]) unfit.push(`${fp.labelOf(first, top + down)}: ${misfits.join(' | ')}`);
  });

  const note = fp.note('fp-unfit', unfit.join('\n'));
  if (unfit[1]) (is(list, 'tbody') ? above(list, 'table') : list)?.before(note);
  note.scrollIntoView({ block: 'nearest' });

  for (const control of changed) {
    fp.touched.add(control);
    raise(control, 'input');
  }
  raise(list, 'fp:paste', { list, changed });

  // What the handler makes of the cells is part of the same step.
  if (start.form) fp.send(start.form, 'paste', start).then(outcome =>
    outcome?.changed.forEach((state, control) => restorers.unshift(() => fp.write(control, state))));
  return () => restorers.forEach(restore => restore());
};

on('paste', event => {
  const start = fp.all(document, `${CONTROL}:focus`)[0] ?? event.target, row = above(start, ROW), list = above(row, LIST);
  if (!row || !list || !is(list, '[data-fp-paste]') || !is(start, CONTROL)) return;

  const text = (event.clipboardData?.getData('text/plain') ?? '').replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const hasCells = text.includes('\t') || (text.includes('\n') && !is(start, 'textarea'));
  if (!hasCells) return;

  event.preventDefault();
  fp.flush();
  const action = () => paste(list, row, start, linesOf(text));
  fp.asOneStep ? fp.asOneStep(list, action) : action();
  raise(list, 'change');
});
