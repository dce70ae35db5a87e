// Takes back changes to rows, the last first.
/** @type {Shared} */
const fp = window[Symbol.for('formpaths')];
const { CONTROL, all, closest, on, stateOf, perform } = fp, UNDO = '[data-fp-undo]';

/** @type {Set<Step>} */
const steps = new Set();
/** @type {Action[] | undefined} Those of the step that is under way. */
let open;
let position = 0;

/** @type {(button: Part) => Step[]} A list that was dragged has other names than the rows that had left it. */
const stepsOf = button => [...steps].filter(({ list, name }) => {
  const isUnder = `${name}[`.startsWith(`${button.dataset.fpUndo}[`) && closest(list, 'form') === closest(button, 'form');
  return isUnder && list.isConnected && list.dataset.fpRows === name;
});

const show = () => {
  for (const button of all(document, UNDO)) Object.assign(button, { hidden: false, disabled: !stepsOf(button)[0] });
};

/** @type {Own['record']} */
const record = (list, ...actions) => {
  if (open) return void open.push(...actions);
  steps.add({ list, name: list.dataset.fpRows, actions });
  show();
};

/** @type {Own['recordAdd']} */
const recordAdd = (list, row) => record(list, () => stateOf(list).rows.includes(row) && perform('remove', list, row, 0));

fp.asOneStep = (list, action) => {
  /** @type {Action[]} */
  const actions = open = [];
  actions.push(action());
  open = undefined;
  record(list, ...actions);
};

for (const kind of ['remove', 'move']) on(`fp:before-${kind}`, ({ detail: { list, row } }) => position = stateOf(list).rows.indexOf(row));

// A row that the handler added may be only a part of what it did.
on('fp:add', ({ detail: { list, row, kind = 'duplicate' } }) => kind === 'duplicate' && recordAdd(list, row));

on('fp:remove', ({ detail: { list, row } }) => {
  const at = position;
  record(list, () => stateOf(list).rows.length >= Number(list.dataset.fpMax) || perform('add', list, row, at));
});

on('fp:move', ({ detail: { list, row } }) => {
  const at = position, isBeside = () => Math.abs(stateOf(list).rows.indexOf(row) - at) === 1;
  if (isBeside()) record(list, () => row.isConnected && isBeside() && perform('move', list, row, at));
});

on('click', ({ target }) => {
  const button = closest(target, UNDO), step = button && stepsOf(button).pop();
  if (!step) return;

  fp.flush();
  steps.delete(step);
  open = [];
  for (const action of step.actions.reverse()) action();
  open = undefined;

  // The button is about to be disabled, and would drop the focus.
  if (!stepsOf(button)[0]) all(step.list, `${CONTROL}:enabled:not([type=hidden])`)[0]?.focus();
  fp.statusOf(step.list).textContent = fp.say('undo');
  fp.raise(step.list, 'change');
  show();
});

on('reset', () => {
  steps.clear();
  show();
});
on('fp:refresh', show);
on('focusin', show);
show();
