// The functions for an author's own script.
import { fp } from './shared.js';

const { ROW, all, own, above, closest, pathOf } = fp;

/** @type {(name: string) => string} The same for a member's own name and for each naming policy's. */
const plain = name => name.toLowerCase().replace(/[-_]|\.$/g, '');

/** @type {(controls: Part[], name: string) => Part[]} */
const named = (controls, name) => controls.filter(control => plain(control.name) === plain(name));

/** @type {(value: unknown) => string} As the visitor would type it. */
const textOf = value => typeof value === 'number' ? `${value}`.replace('.', fp.texts.decimal ?? '.') : `${value ?? ''}`;

/** @type {(list: Part, row: Part, values: object) => void} */
const fill = (list, row, values) => {
  for (const [path, value] of Object.entries(values)) {
    const controls = named(own(row, '[name]:not([data-fp])'), `${pathOf(row, list)}.${path}`);
    if (!controls[0] || !fp.enter(controls, textOf(value))) throw new Error(`The row has no field ${path} that takes '${value}'.`);
  }
};

window.FormPaths = {
  addRow(list, values = {}, subtype) {
    const row = fp.append(list, subtype, made => fill(list, made, values));
    if (row) fp.raise(list, 'change');
    return row;
  },

  field(element, path) {
    for (let row = closest(element, ROW); row; row = above(row, ROW)) {
      const [control] = named(all(row, '[name]'), `${pathOf(row)}.${path}`);
      if (control) return control;
    }
  },
};
