// Fills rows, down and across, with a spreadsheet's cells.
import { fp } from './shared.js';

const { LIST, ROW, CONTROL, is, all, own, above, on, raise } = fp;
const UNFIT = 'fp-unfit';

/** A cell and what ends it. A quote that does not enclose a whole cell is text. */
const CELL = /(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/g;

/** @type {(text: string) => string[][]} */
const linesOf = text => {
  /** @type {string[][]} */
  const lines = [[]];
  for (const [, quoted, plain, end] of text.matchAll(CELL)) {
    lines[lines.length - 1].push(plain ?? quoted.replaceAll('""', '"'));
    if (!end) break;
    if (end === '\n') lines.push([]);
  }
  return lines;
};

/** @type {(row: Part) => Part[][]} Radio buttons or checkboxes of one name are one column. */
const columnsOf = row => {
  const controls = own(row, `${CONTROL}:not([type=hidden],[data-fp])`);
  return [...Map.groupBy(controls, control => control.name).values()];
};

/** @type {(row: Part) => void} Chromium goes over the whole form for each submit button that joins it, so these wait for a click. */
const disarm = row => {
  fp.learn(row);
  for (const button of all(row, '[name=__Command]')) button.type = 'button';
};

/** @type {(list: Part, misfits: string[]) => void} */
const report = (list, misfits) => {
  const note = fp.note(UNFIT, [fp.texts.unfit, ...misfits].join('\n'));
  if (misfits[0]) (is(list, 'tbody') ? above(list, 'table') : list)?.before(note);
  note.scrollIntoView({ block: 'nearest' });
};

/** @type {(list: Part, first: Part, start: Part, lines: string[][]) => Action} Returns what takes back all but the new rows. */
const paste = (list, first, start, lines) => {
  const { rows } = fp.stateOf(list), top = rows.indexOf(first);
  const left = columnsOf(first).findIndex(column => column.includes(start));
  const subtype = own(first, '[name$="].$type"]')[0]?.value;
  /** @type {Action[]} */
  const restorers = [() => fp.note(UNFIT)];
  /** @type {Part[]} */
  const changed = [];

  report(list, lines.flatMap((cells, down) => {
    const old = rows[top + down], row = old ?? fp.append(list, subtype, disarm);
    const columns = row ? columnsOf(row).slice(left) : [];
    const misfits = cells.filter((text, across) => {
      const controls = columns[across];
      if (old && controls) restorers.push(...controls.map(fp.restorer));
      if (!controls || !fp.enter(controls, text)) return text.trim();
      changed.push(controls[0]);
    });
    return misfits[0] ? `${fp.labelOf(first, top + down)}: ${misfits.join(' | ')}` : [];
  }));

  for (const control of changed) {
    fp.touched.add(control);
    raise(control, 'input');
  }
  raise(list, 'fp:paste', { list, changed });

  // What the handler makes of the cells is part of the same step, even if that is taken back before the answer comes.
  let isUndone = false;
  if (start.form) fp.send(start.form, 'paste', start).then(outcome => {
    for (const restore of outcome?.changed.values() ?? []) isUndone ? restore() : restorers.unshift(restore);
  });

  return () => {
    isUndone = true;
    for (const restore of restorers) restore();
    for (const control of changed) fp.touched.delete(control);
  };
};

on('paste', event => {
  // A select has the focus, but does not get the event.
  const start = all(document, `${CONTROL}:focus`)[0] ?? event.target;
  const row = above(start, ROW), list = above(row, LIST);
  const takesPaste = is(list, '[data-fp-paste]') && is(start, CONTROL);
  if (!row || !list || !takesPaste) return;

  const text = (event.clipboardData?.getData('text/plain') ?? '').replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const hasCells = text.includes('\t') || (text.includes('\n') && !is(start, 'textarea'));
  if (!hasCells) return;

  event.preventDefault();
  fp.flush();
  const action = () => paste(list, row, start, linesOf(text));
  if (fp.asOneStep) fp.asOneStep(list, action);
  else action();
  raise(list, 'change');
});

on('click', ({ target }) => fp.closest(target, '[data-fp-text][formnovalidate]')?.setAttribute('type', 'submit'));
