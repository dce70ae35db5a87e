// For an author's script.
/** @type {Shared} */
const fp = window[Symbol.for('formpaths')];
const { ROW, all, own, above, closest, pathOf } = fp;

/** @type {Own['named']} */
const named = (controls, path) => controls.filter(each => {
  const [own, wanted] = [each.name, path].map(name => name.toLowerCase().replace(/[-_]|\.$/g, ''));
  return own === wanted;
});

window.FormPaths = {
  addRow(list, values = {}, type) {
    const row = fp.append(list, type, row => {
      for (const [path, value] of Object.entries(Object(values))) {
        const controls = named(own(row, '[name]:not([data-fp])'), `${pathOf(row, list)}.${path}`);
        const text = typeof value === 'number' ? `${value}`.replace('.', fp.texts.decimal ?? '.') : `${value ?? ''}`;
        if (!controls[0] || !fp.enter(controls, text)) throw new Error(`The row has no field ${path} that takes '${text}'.`);
      }
    });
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
