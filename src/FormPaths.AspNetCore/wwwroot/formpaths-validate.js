// Asks the server about a field when the visitor leaves it.
/** @type {Shared} */
const fp = window[Symbol.for('formpaths')];
const { CONTROL, is, on } = fp;

/** @type {Set<unknown>} The forms with a request that is not yet sent, and so will cover this field too. */
const due = new Set();

on('focusout', ({ target }) => {
  // It stays active when the whole window loses focus.
  const { form } = target, isLeft = is(target, CONTROL) && document.activeElement !== target;
  if (!form || !isLeft || !is(form, '[data-fp-validate]')) return;

  fp.touched.add(target);
  if (!due.has(form)) fp.send(form, 'validate', target);
  due.add(form);
});

on('fp:before-validate', ({ target }) => due.delete(target));
on('reset', () => fp.touched.clear());
