// Reads and writes controls, for the other files.
import { fp } from './shared.js';

const { LIST, is, all, above } = fp;
const TICK = '[type=checkbox],[type=radio]';

fp.CONTROL = ':is(input:not([type=hidden]),input[id],select,textarea)[name]';
fp.on = (name, listener) => addEventListener(name, /** @type {EventListener} */ (listener), true);
fp.raise = (target, name, detail) => target.dispatchEvent(new CustomEvent(name, { bubbles: true, cancelable: true, detail }));
fp.pathOf = (row, list = above(row, LIST)) => `${list?.dataset.fpRows}[${row.dataset.fpRow}]`;

fp.note = (id, innerText) => {
  document.getElementById(id)?.remove();
  return Object.assign(document.createElement('div'), { id, innerText, className: 'fp-errors', role: 'alert' });
};

fp.read = (control, isDefault) => {
  if (is(control, TICK)) return `${isDefault ? control.defaultChecked : control.checked}`;
  if (!control.options) return isDefault ? control.defaultValue : control.value;

  const chosen = [...control.options].filter(option => isDefault ? option.defaultSelected : option.selected);
  return JSON.stringify(chosen.map(option => option.value).sort());
};

fp.write = (control, state) => {
  if (is(control, TICK)) control.checked = state === 'true';
  else if (!control.options) control.value = state;
  else for (const option of control.options) option.selected = JSON.parse(state).includes(option.value);
};

fp.companionsOf = control => {
  const next = control.nextElementSibling;
  if (!next || is(next, fp.CONTROL)) return [];
  return [next, ...fp.companionsOf(next)].filter(each => is(each, '[data-fp]'));
};

/** @type {(control: Part, type: string) => void} It counts as the server's, so that the next answer may change it. */
const setType = (control, type) => {
  if (control.type !== type) control.type = Object(fp.drawn?.get(control)).type = type;
};

fp.matchType = (control, model) => {
  setType(control, model.type);
  for (const companion of fp.companionsOf(control)) companion.remove();
  control.after(...fp.companionsOf(model).map(companion => companion.cloneNode()));
};

fp.restorer = control => {
  const state = fp.read(control), model = /** @type {Part} */ (control.cloneNode(true));
  new DocumentFragment().append(model, ...fp.companionsOf(control).map(companion => companion.cloneNode()));
  return () => {
    // Choices may have followed another field since.
    if (control.options && control.innerHTML !== model.innerHTML) control.innerHTML = model.innerHTML;
    fp.matchType(control, model);
    fp.write(control, state);
  };
};

/** @type {(box: Part, word: string) => boolean} The words are those that the binder reads. */
const tick = (box, word) => {
  const answer = /^(true|yes|on|1)$|^(false|no|off|0|)$/i.exec(word);
  if (answer) box.checked = !!answer[1];
  return !!answer;
};

/** @type {(offers: Part[], property: string, text: string, takesNone: boolean) => boolean} A value goes before a label. */
const choose = (offers, property, text, takesNone) => {
  /** @type {(name: string) => boolean} */
  const isNamed = name => !!text && name.trim().toLowerCase() === text.toLowerCase();
  const found = offers.find(offer => offer.value === text)
    ?? offers.find(offer => isNamed(offer.value) || isNamed((offer.labels?.[0] ?? offer).textContent));

  const fits = !!found || (takesNone && !text);
  if (fits) for (const offer of offers) Object.assign(offer, { [property]: offer === found });
  return fits;
};

/** @type {(box: Part, text: string) => boolean} What the browser would drop or misread goes to the server from a text box. */
const type = (box, text) => {
  box.value = text;
  const mayBeThousands = box.type === 'number' && text.includes('.');
  if (box.value !== text || mayBeThousands) {
    setType(box, 'text');
    box.value = text;
  }

  if (box.type === 'text') fp.companionsOf(box).find(companion => is(companion, '[name=__Invariant]'))?.remove();
  return true;
};

fp.enter = (controls, text) => {
  const [control] = controls, word = text.trim(), isCheckbox = control.type === 'checkbox';
  if (is(control, ':disabled,[readonly],[type=file]')) return text === control.value;
  if (control.options) return choose(all(control, 'option:enabled'), 'selected', word, control.multiple);
  if (isCheckbox && !controls[1]) return tick(control, word);
  if (is(control, TICK)) return choose(controls, 'checked', word, isCheckbox);
  return type(control, is(control, 'textarea') ? text : text.replaceAll('\n', ' '));
};

fp.append = (list, subtype, prepare) => {
  fp.flush();
  const isFull = fp.stateOf(list).rows.length >= Number(list.dataset.fpMax);
  const row = !isFull && !list.closest(':disabled') && fp.newRow(list, subtype);
  if (!row) return;

  prepare(row);
  if (fp.perform('add', list, row, Infinity)) return row;
};
