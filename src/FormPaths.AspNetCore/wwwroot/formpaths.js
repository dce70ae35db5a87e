// @ts-check
// Adds, removes and moves rows in the page. Without it, the same buttons do so on the server.
(() => {
  const loaded = Symbol.for('formpaths');
  /** @type {any} Optional neighbours: jQuery and htmx. */
  const page = window;
  if (page[loaded]) return;
  page[loaded] = true;

  const LIST = '[data-fp-rows]', ROW = '[data-fp-row]';
  const texts = document.currentScript?.dataset ?? {};
  let lastKey = Date.now();

  /** @type {(root: ParentNode, selector: string) => HTMLElement[]} */
  const all = (root, selector) => /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);
  /** @type {(element: Element | null | undefined, selector: string) => HTMLElement | null} */
  const above = (element, selector) => element?.parentElement?.closest(selector) ?? null;
  /** @type {(list: HTMLElement) => HTMLElement[]} */
  const rowsOf = list => all(list, ROW).filter(row => above(row, LIST) === list);
  /** @type {(text: string, placeholder: string, value: unknown) => string} No pattern, so any text is safe. */
  const fill = (text, placeholder, value) => text.split(placeholder).join(`${value}`);
  /** @type {(element: Element) => ParentNode} */
  const scopeOf = element => element.closest('form') ?? document;
  /** @type {(list: HTMLElement) => HTMLElement[]} */
  const addButtons = list => all(scopeOf(list), `[data-fp-add="${CSS.escape(list.dataset.fpRows ?? '')}"]`);

  /** @type {(row: HTMLElement | null, position?: number) => string} Such as "Parts, row 2, Notes, row 1". */
  const labelOf = (row, position) => {
    const list = above(row, LIST), outer = above(row, ROW);
    if (!row || !list) return '';
    const own = fill(list.dataset.fpLabel ?? '', '{0}', (position ?? rowsOf(list).indexOf(row)) + 1);
    return outer ? `${labels.get(outer) ?? labelOf(outer)}, ${own}` : own;
  };
  /** @type {WeakMap<Element, string>} */
  const labels = new WeakMap();

  /** @type {(button: HTMLElement, isAtBound: boolean) => void} What the author disabled stays so. */
  const bound = (button, isAtBound) => {
    if (button.matches('[disabled]:not([data-fp-bound])')) return;
    button.toggleAttribute('disabled', isAtBound);
    button.toggleAttribute('data-fp-bound', isAtBound);
  };

  /** @type {(form: HTMLFormElement) => void} Keeps jQuery's unobtrusive rules in step with the inputs. */
  const syncRules = form => {
    const $ = page.jQuery, unobtrusive = $?.validator?.unobtrusive;
    if (!unobtrusive) return;
    const validator = $(form).data('validator');
    if (!validator) return unobtrusive.parse(form);

    const { rules, messages } = validator.settings;
    const names = new Set(all(form, '[name]').map(input => input.getAttribute('name')));
    for (const name of Object.keys(rules).filter(name => name.includes('[') && !names.has(name)))
      for (const known of [rules, messages, validator.invalid, validator.submitted]) delete known[name];
    for (const input of all(form, `${ROW} [data-val=true]`)) {
      const name = input.getAttribute('name') ?? '';
      if (rules[name]) continue;
      unobtrusive.parseElement(input, true);
      const parsed = $(form).data('unobtrusiveValidation').options;
      rules[name] = parsed.rules[name];
      messages[name] = parsed.messages[name];
    }
  };

  /** @type {(scope: ParentNode) => HTMLElement} It must exist before it changes, or it is not read out. */
  const statusOf = scope => {
    let [status] = all(scope, '[data-fp-status]');
    if (!status) {
      status = (scope instanceof Element ? scope : document.body).appendChild(document.createElement('span'));
      status.dataset.fpStatus = '';
      status.role = 'status';
      status.style.cssText = 'position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
    }
    return status;
  };

  /** Brings labels, bounds and rules in line with the rows, whoever changed them. */
  const refresh = () => {
    /** @type {Map<Element | null, number>} */
    const counts = new Map();
    for (const row of all(document, ROW)) {
      const list = above(row, LIST), position = counts.get(list) ?? 0;
      counts.set(list, position + 1);
      labels.set(row, labelOf(row, position));
    }
    for (const element of all(document, `${ROW} [data-fp-text]`))
      element.ariaLabel = [element.dataset.fpText, labels.get(/** @type {Element} */ (above(element, ROW)))].filter(Boolean).join(': ');
    for (const button of all(document, '[data-fp-remove]')) {
      const list = above(above(button, ROW), LIST);
      bound(button, (counts.get(list) ?? 0) <= Number(list?.dataset.fpMin ?? 0));
    }
    for (const list of all(document, `${LIST}[data-fp-max]`))
      for (const button of addButtons(list)) bound(button, (counts.get(list) ?? 0) >= Number(list.dataset.fpMax));
    for (const scope of new Set(all(document, LIST).map(scopeOf))) {
      statusOf(scope);
      if (scope instanceof HTMLFormElement) syncRules(scope);
    }
  };

  // crypto.randomUUID is missing on plain HTTP.
  const newGuid = () => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => (crypto.getRandomValues(new Uint8Array(1))[0] & 15).toString(16));

  /** @type {(list: HTMLElement, type?: string) => HTMLElement | undefined} */
  const newRow = (list, type) => {
    const { fpRows: name = '', fpId, fpNew } = list.dataset;
    const template = all(scopeOf(list), 'template').find(each => each.dataset.fpTemplate === fpNew && each.dataset.fpType === type);
    if (!(template instanceof HTMLTemplateElement)) return;

    const content = document.importNode(template.content, true), mark = template.dataset.fpPlaceholder ?? '';
    /** @type {Record<string, string | undefined>} */
    const values = { 'N.': name && `${name}.`, N: name, '.I': name, K: `n${(++lastKey).toString(36)}` };
    const guids = template.dataset.fpGuids?.split(' ') ?? [];
    for (const guid of guids) values[guid] = newGuid();
    const placeholders = new RegExp([`${mark}(N\\.?|K|.*?I)`, ...guids].join('|'), 'g');
    for (const element of all(content, '*'))
      for (const attribute of element.attributes) {
        const value = attribute.value.replace(placeholders, (found, part) => values[part ?? found] ?? fpId ?? '');
        if (value !== attribute.value) attribute.value = value;
      }
    return all(content, ROW)[0];
  };

  /** @type {(button: HTMLElement, event: Event) => void} */
  const run = (button, event) => {
    const { fpAdd, fpMove, fpType } = button.dataset;
    const kind = fpAdd !== undefined ? 'add' : fpMove ? 'move' : 'remove';
    const list = kind === 'add' ? all(scopeOf(button), LIST).find(each => each.dataset.fpRows === fpAdd) : above(above(button, ROW), LIST);
    const row = list && (kind === 'add' ? newRow(list, fpType) : above(button, ROW));
    if (!list || !row) return;

    event.preventDefault();

    // jQuery takes a click on a formnovalidate button to excuse the next submit, which will now be another button's.
    const validator = page.jQuery?.(scopeOf(list)).data('validator');
    if (validator) setTimeout(() => validator.cancelSubmit = false);

    /** @type {(name: string, cancelable: boolean) => boolean} */
    const raise = (name, cancelable) => list.dispatchEvent(new CustomEvent(`fp:${name}`, { bubbles: true, cancelable, detail: { row, list } }));
    if (!raise(`before-${kind}`, true)) return;

    const rows = rowsOf(list), position = rows.indexOf(row), removed = labelOf(row);
    /** @type {(HTMLElement | undefined)[]} */
    let candidates = [button];
    if (kind === 'add') {
      rows.length ? rows[rows.length - 1].after(row) : list.prepend(row);
      page.htmx?.process(row);
      candidates = [...all(row, 'input:not([type=hidden]),select,textarea'), ...all(row, 'button'), button];
    } else if (kind === 'remove') {
      row.remove();
      const next = rows[position + 1] ?? rows[position - 1];
      candidates = [next && all(next, '[data-fp-remove]').find(each => above(each, ROW) === next), ...addButtons(list)];
    } else if (fpMove === 'up') {
      // The neighbour moves, since moving the row itself would cost its button the focus.
      rows[position - 1] && row.after(rows[position - 1]);
    } else {
      rows[position + 1] && row.before(rows[position + 1]);
    }

    refresh();
    candidates.find(each => each && !each.matches(':disabled'))?.focus();
    statusOf(scopeOf(list)).textContent = fill(texts[kind] ?? '{0}', '{0}', kind === 'remove' ? removed : labelOf(row));
    raise(kind, false);
  };

  // On the document, so that a button's own handler can cancel first.
  document.addEventListener('click', event => {
    const button = event.target instanceof Element && event.target.closest('[data-fp-add],[data-fp-remove],[data-fp-move],[data-fp-default]');
    if (!(button instanceof HTMLElement) || event.defaultPrevented) return;
    if (!button.matches('[data-fp-default]')) return run(button, event);

    // Enter presses the real button, so that its own handlers run.
    const real = [...button.closest('form')?.elements ?? []]
      .find(each => each !== button && each.matches('button:not([type=button],[type=reset],[name=__Command]),input[type=submit]'));
    if (!(real instanceof HTMLElement)) return;
    event.preventDefault();
    real.click();
  });

  new MutationObserver(changes => {
    const isAboutRows = changes.some(change => [...change.addedNodes, ...change.removedNodes]
      .some(node => node instanceof Element && (node.matches(`${ROW},${LIST}`) || node.querySelector(`${ROW},${LIST}`))));
    if (isAboutRows) refresh();
  }).observe(document, { childList: true, subtree: true });
  refresh();
})();
