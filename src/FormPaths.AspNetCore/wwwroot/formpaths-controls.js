// Reads and writes controls, for the other files.
/** @type {Shared} */
const fp = window[Symbol.for('formpaths')];
const { LIST, is, all, above } = fp, TICK = '[type=checkbox],[type=radio]';

fp.CONTROL = ':is(input:not([type=hidden]),input[id],select,textarea)[name]';
fp.on = (name, listener) => addEventListener(name, /** @type {EventListener} */ (listener), true);
fp.raise = (target, name, detail) => target.dispatchEvent(new CustomEvent(name, { bubbles: true, cancelable: true, detail }));
fp.say = name => all(document, `script[data-${name}]`)[0].dataset[name] ?? '';
fp.pathOf = (row, list = above(row, LIST)) => `${list?.dataset.fpRows}[${row.dataset.fpRow}]`;

fp.note = (id, innerText) => {
  document.getElementById(id)?.remove();
  return Object.assign(document.createElement('div'), { id, innerText, className: 'fp-errors', role: 'alert' });
};

fp.read = (control, isDefault) => {
  if (is(control, TICK)) return `${isDefault ? control.defaultChecked : control.checked}`;
  if (!control.options) return isDefault ? control.defaultValue : control.value;
  return JSON.stringify([...control.options].filter(each => isDefault ? each.defaultSelected : each.selected).map(each => each.value));
};

fp.write = (control, state) => {
  if (is(control, TICK)) control.checked = state === 'true';
  else if (!control.options) control.value = state;
  else for (const each of control.options) each.selected = JSON.parse(state).includes(each.value);
};

fp.companionsOf = control => {
  const next = control.nextElementSibling;
  if (!next || is(next, fp.CONTROL)) return [];
  return [next, ...fp.companionsOf(next)].filter(each => is(each, '[data-fp]'));
};

fp.matchType = (control, model) => {
  if (control.type !== model.type) control.type = model.type;
  for (const each of fp.companionsOf(control)) each.remove();
  control.after(...fp.companionsOf(model).map(each => each.cloneNode()));
};

fp.enter = (controls, text) => {
  const [control] = controls, word = text.trim().toLowerCase();
  if (is(control, ':disabled,[readonly],[type=file]')) return text === control.value;

  if (control.type === 'checkbox' && !controls[1]) {
    const answer = /^(true|yes|on|1)$|^(false|no|off|0|)$/.exec(word);
    if (answer) control.checked = !!answer[1];
    return !!answer;
  }

  if (control.options || is(control, TICK)) {
    const offers = control.options ? all(control, 'option:enabled') : controls;
    const found = offers.find(each => each.value.toLowerCase() === word)
      ?? offers.find(each => (each.labels?.[0] ?? each).textContent.trim().toLowerCase() === word);
    if (found) for (const each of offers) Object.assign(each, { [control.options ? 'selected' : 'checked']: each === found });
    return !!found;
  }

  // What the browser would drop or misread goes to the server as text.
  control.value = text = is(control, 'textarea') ? text : text.replaceAll('\n', ' ');
  if (control.value !== text || (control.type === 'number' && text.includes('.'))) {
    Object.assign(control, { type: 'text', value: text });
    fp.learn?.(control);
  }
  if (control.type === 'text') fp.companionsOf(control).find(each => is(each, '[name=__Invariant]'))?.remove();
  return true;
};

fp.append = (list, type, fill) => {
  fp.flush();
  const isFull = fp.stateOf(list).rows.length >= Number(list.dataset.fpMax);
  const row = !isFull && !list.closest(':disabled') && fp.newRow(list, type);
  if (!row) return;
  fill?.(row);
  if (fp.perform('add', list, row, Infinity)) return row;
};
