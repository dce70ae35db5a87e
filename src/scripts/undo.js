// Takes back changes to rows, the last first.
import { fp } from './shared.js';

const { CONTROL, all, closest, on, perform } = fp;
const UNDO = '[data-fp-undo]';

/** @typedef {{ list: Part, name?: string, actions: Action[] }} Step One change to a list, with the name that the list had then. */
/** @type {Set<Step>} */
const steps = new Set();
/** @type {Action[] | undefined} While it is set, actions join it and make no step of their own. */
let open;
/** Of the row that is about to be moved or removed. */
let position = 0;

/** @type {(list: Part) => Part[]} */
const rowsOf = list => fp.stateOf(list).rows;

/** @type {(button: Part) => Step[]} */
const stepsOf = button => [...steps].filter(({ list, name }) => {
  const isUnderButton = `${name}[`.startsWith(`${button.dataset.fpUndo}[`) && closest(list, 'form') === closest(button, 'form');

  // A list that was dragged to another parent has other names than the rows that had left it.
  const isAsItWas = list.isConnected && list.dataset.fpRows === name;
  return isUnderButton && isAsItWas;
});

const show = () => {
  for (const button of all(document, UNDO)) Object.assign(button, { hidden: false, disabled: !stepsOf(button)[0] });
};

/** @type {(list: Part, ...actions: Action[]) => void} */
const record = (list, ...actions) => {
  if (open) return void open.push(...actions);
  steps.add({ list, name: list.dataset.fpRows, actions });
  show();
};

/** @type {(button: Part, step: Step) => void} */
const undo = (button, step) => {
  fp.flush();
  steps.delete(step);

  // What these do raises the same events as what they take back.
  open = [];
  for (const action of step.actions.reverse()) action();
  open = undefined;

  // The button is about to be disabled, and would drop the focus.
  if (!stepsOf(button)[0]) all(step.list, `${CONTROL}:enabled:not([type=hidden])`)[0]?.focus();
  fp.statusOf(step.list).textContent = fp.texts.undo ?? '';
  fp.raise(step.list, 'change');
  show();
};

fp.asOneStep = (list, action) => {
  /** @type {Action[]} */
  const actions = open = [];
  actions.push(action());
  open = undefined;
  record(list, ...actions);
};

for (const kind of ['remove', 'move']) on(`fp:before-${kind}`, ({ detail: { list, row } }) => position = rowsOf(list).indexOf(row));

on('fp:add', ({ detail: { list, row, kind } }) => {
  // Any other row from the server may be only a part of what the handler did.
  const isVisitors = !kind || kind === 'duplicate';
  if (isVisitors) record(list, () => rowsOf(list).includes(row) && perform('remove', list, row, 0));
});

on('fp:remove', ({ detail: { list, row } }) => {
  const at = position, isFull = () => rowsOf(list).length >= Number(list.dataset.fpMax);
  record(list, () => isFull() || perform('add', list, row, at));
});

on('fp:move', ({ detail: { list, row } }) => {
  const at = position, isOneAway = () => row.isConnected && Math.abs(rowsOf(list).indexOf(row) - at) === 1;
  if (isOneAway()) record(list, () => isOneAway() && perform('move', list, row, at));
});

on('click', ({ target }) => {
  const button = closest(target, UNDO), step = button && stepsOf(button).pop();
  if (step) undo(button, step);
});

on('reset', () => {
  steps.clear();
  show();
});

// Buttons may also arrive with an answer, or with markup that is swapped in.
on('fp:refresh', show);
on('focusin', show);
show();
