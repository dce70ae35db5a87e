// Asks the server about a field when the visitor leaves it.
import { fp } from './shared.js';

const { CONTROL, is, on } = fp;
const FORM = 'form[data-fp-validate]';

/** @type {Set<unknown>} The forms with a request that is not yet sent, and so will cover this field too. */
const due = new Set();

/** @type {(form: HTMLFormElement | null, source: Part) => void} */
const validate = (form, source) => {
  if (form && !due.has(form)) fp.send(form, 'validate', source);
  due.add(form);
};

on('focusout', ({ target }) => {
  // A control stays the active one when the whole window loses focus.
  const isLeft = is(target, CONTROL) && document.activeElement !== target;
  if (!isLeft || !is(target.form, FORM)) return;

  fp.touched.add(target);
  validate(target.form, target);
});

// The summary must lose the errors of what is gone.
on('fp:remove', ({ target }) => fp.touched.size && validate(target.closest(FORM), target));
on('reset', ({ target }) => {
  if (fp.touched.size) setTimeout(validate, 0, fp.closest(target, FORM), target);
  fp.touched.clear();
});

on('fp:before-validate', ({ target }) => due.delete(target));
