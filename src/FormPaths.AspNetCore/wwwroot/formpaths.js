// Adds, removes and moves rows in the page.
(() => {
  const loaded = Symbol.for('formpaths');
  /** @type {any} For jQuery and htmx. */
  const page = window;
  if (page[loaded]) return;
  page[loaded] = true;

  const LIST = '[data-fp-rows]', ROW = '[data-fp-row]', TWIN = '[data-fp-default]';
  const COMMAND = '[data-fp-add],[data-fp-remove],[data-fp-move]';
  const texts = document.currentScript?.dataset ?? {};
  let lastKey = Date.now();
  const newKey = () => `n${(++lastKey).toString(36)}`;

  // A field's name hides its form's property of that name.
  const dom = Element.prototype;
  /** @type {(node: unknown, selector: string) => node is HTMLElement} */
  const is = (node, selector) => node instanceof Element && dom.matches.call(node, selector);
  /** @type {(root: ParentNode, selector: string) => HTMLElement[]} */
  const all = (root, selector) => /** @type {HTMLElement[]} */ (
    [...(root instanceof Element ? dom : root).querySelectorAll.call(root, selector)]);
  /** @type {(node: unknown, selector: string) => HTMLElement[]} */
  const within = (node, selector) => node instanceof Element ? [...is(node, selector) ? [node] : [], ...all(node, selector)] : [];
  /** @type {(node: unknown, selector: string) => HTMLElement | null} */
  const closest = (node, selector) => node instanceof Element ? /** @type {HTMLElement} */ (dom.closest.call(node, selector)) : null;
  /** @type {(element: Element | null, selector: string) => HTMLElement | null} */
  const above = (element, selector) => closest(element?.parentElement, selector);
  /** @type {(row: HTMLElement, selector: string) => HTMLElement[]} */
  const own = (row, selector) => all(row, selector).filter(each => above(each, ROW) === row);
  /** @type {(name: string, value?: string) => string} */
  const having = (name, value) => value === undefined ? `:not([data-fp-${name}])` : `[data-fp-${name}="${CSS.escape(value)}"]`;
  /** @type {(text: string | undefined, value: unknown) => string} */
  const fill = (text, value) => (text ?? '{0}').split('{0}').join(`${value}`);

  /** @type {(element: Element) => HTMLElement | null} */
  const formOf = element => {
    const owner = closest(element, 'form,[form]');
    return is(owner, ':not(form)') ? document.getElementById(owner.getAttribute('form') ?? '') : owner;
  };

  /** @type {(element: Element, selector: string) => HTMLElement[]} Its form's first. */
  const near = (element, selector) => {
    const found = all(document, selector), form = formOf(element);
    return found.some(each => formOf(each) === form) ? found.filter(each => formOf(each) === form) : found;
  };

  /** @type {WeakMap<Element, Record<string, HTMLElement | undefined>>} */
  const known = new WeakMap();
  /** @type {(element: Element, selector: string) => HTMLElement | undefined} */
  const find = (element, selector) => {
    const found = known.get(element) ?? {};
    known.set(element, found);
    if (!found[selector]?.isConnected) found[selector] = near(element, selector)[0];
    return found[selector];
  };

  /** @type {(list: HTMLElement, root: HTMLElement, isGone?: boolean) => void} */
  const syncRules = (list, root, isGone) => {
    const $ = page.jQuery, unobtrusive = $?.validator?.unobtrusive, form = unobtrusive && formOf(list);
    if (!form) return;
    const validator = $(form).data('validator');
    if (!validator) return unobtrusive.parse(form);

    const { rules, messages } = validator.settings;
    for (const input of all(root, '[data-val=true]')) {
      const name = input.getAttribute('name') ?? '';
      if (isGone) {
        for (const each of [rules, messages, validator.invalid, validator.submitted]) delete each[name];
      } else if (!rules[name]) {
        unobtrusive.parseElement(input, true);
        const parsed = $(form).data('unobtrusiveValidation').options;
        rules[name] = parsed.rules[name];
        messages[name] = parsed.messages[name];
      }
    }
  };

  // jQuery's rules know only English numbers.
  const teachNumbers = () => {
    const methods = page.jQuery?.validator?.methods, { decimal = '.', group = ',' } = texts;
    if (!methods || methods[loaded]) return;
    methods[loaded] = true;
    /** @type {(text: unknown) => string} */
    const plain = text => `${text}`.split(group).join('').replace(/[\s\p{Cf}]/gu, '').replace(decimal, '.').replace('\u2212', '-');
    for (const name of ['number', 'range', 'min', 'max']) {
      const check = methods[name];
      methods[name] = function (/** @type {unknown[]} */ ...[text, ...rest]) {
        return check.call(this, text, ...rest) || check.call(this, plain(text), ...rest);
      };
    }
  };

  /** @typedef {{ rows: HTMLElement[], first: Map<HTMLElement, Element | null>, stale: number }} State */
  /** @type {WeakMap<Element, State>} */
  const states = new WeakMap();
  /** @type {WeakMap<Element, HTMLElement>} The list whose name a row has. */
  const homes = new WeakMap();
  /** @type {(list: HTMLElement) => HTMLElement[]} */
  const rowsOf = list => all(list, ROW).filter(row => above(row, LIST) === list);

  /** @type {(list: HTMLElement) => State} */
  const stateOf = list => {
    let state = states.get(list);
    if (state) return state;
    const rows = rowsOf(list);
    states.set(list, state = { rows, first: new Map(rows.map(row => [row, row.parentElement])), stale: Infinity });
    for (const row of rows) homes.set(row, homes.get(row) ?? list);
    return state;
  };

  /** @type {(row: HTMLElement | null, position?: number) => string} */
  const labelOf = (row, position) => {
    const list = above(row, LIST);
    if (!row || !list) return '';
    const label = fill(list.dataset.fpLabel, (position ?? stateOf(list).rows.indexOf(row)) + 1);
    return [labelOf(above(row, ROW)), label].filter(Boolean).join(', ');
  };

  /** @type {(list: HTMLElement, from: number, count?: number) => void} Rows far below a change can wait a moment. */
  const relabel = (list, from, count = Infinity) => {
    const state = stateOf(list), end = from + Math.min(count, 30);
    state.rows.slice(from, end).forEach((row, at) => {
      for (const element of all(row, '[data-fp-text]')) {
        const holder = above(element, ROW);
        element.ariaLabel = [element.dataset.fpText, labelOf(holder, holder === row ? from + at : undefined)].filter(Boolean).join(': ');
      }
    });
    if (count < Infinity || end >= state.rows.length) return;
    state.stale = Math.min(state.stale, end);
    setTimeout(() => {
      const { stale } = state;
      state.stale = Infinity;
      relabel(list, stale);
    });
  };

  /** @type {(button: HTMLElement, isAtBound: boolean) => void} What the author disabled stays so. */
  const bound = (button, isAtBound) => {
    if (button.matches('[disabled]:not([data-fp-bound])')) return;
    button.toggleAttribute('disabled', isAtBound);
    button.toggleAttribute('data-fp-bound', isAtBound);
  };

  /** @type {(list: HTMLElement) => HTMLElement[]} */
  const addButtons = list => near(list, having('add', list.dataset.fpRows));

  /** @type {(list: HTMLElement, changed: HTMLElement[]) => void} */
  const limit = (list, changed) => {
    const { rows } = stateOf(list), min = Number(list.dataset.fpMin ?? 0), max = Number(list.dataset.fpMax);
    for (const row of rows.length <= min + 1 ? rows : changed)
      for (const button of own(row, '[data-fp-remove]')) bound(button, rows.length <= min);
    if (rows.length >= max - 1 || (max && changed === rows))
      for (const button of addButtons(list)) bound(button, rows.length >= max);
  };

  /** @type {WeakMap<Element, HTMLElement>} */
  const statuses = new WeakMap();
  /** @type {(list: HTMLElement) => HTMLElement} It must exist before it changes, or it is not read out. */
  const statusOf = list => {
    const scope = closest(list, 'form') ?? document.body;
    let status = statuses.get(scope);
    if (status?.isConnected) return status;
    statuses.set(scope, status = document.createElement('span'));
    status.dataset.fpStatus = '';
    status.role = 'status';
    status.style.cssText = 'position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
    dom.append.call(scope, status);
    return status;
  };

  /** @type {(root: Node, change: (text: string, attribute?: Attr) => string) => void} */
  const rewrite = (root, change) => {
    if (root instanceof Text && change(root.data) !== root.data) root.data = change(root.data);
    for (const attribute of root instanceof Element ? root.attributes : []) {
      const value = change(attribute.value, attribute);
      if (value !== attribute.value) attribute.value = value;
    }
    for (const child of (root instanceof HTMLTemplateElement ? root.content : root).childNodes) rewrite(child, change);
  };

  /** @type {(row: HTMLElement, home: HTMLElement, list: HTMLElement) => void} A row dragged to another parent must post there. */
  const rename = (row, home, list) => {
    const [from, to, old, key] = [home.dataset, list.dataset, row.dataset.fpRow, newKey()];
    /** @type {(data: DOMStringMap) => string} */
    const marker = data => data.fpRows ? `${data.fpRows}.index` : 'index';
    /** @type {Record<string, string>} */
    const names = {
      [`${from.fpRows}[${old}]`.toLowerCase()]: `${to.fpRows}[${key}]`,
      [`${from.fpId}_${old}_`.toLowerCase()]: `${to.fpId}_${key}_`,
    };
    const pattern = new RegExp(`(^|[\\s|:#])(${Object.keys(names).map(name => name.replace(/[^\w\s]/g, '\\$&')).join('|')})`, 'gi');
    syncRules(home, row, true);
    rewrite(row, (text, attribute) => {
      const isTyped = !attribute || (attribute.name === 'value' && !is(attribute.ownerElement, `[name^=__],${COMMAND}`));
      return isTyped ? text : text.replace(pattern, (_, before, name) => before + names[name.toLowerCase()]);
    });
    for (const input of own(row, `[name="${CSS.escape(marker(from))}"]`)) Object.assign(input, { name: marker(to), value: key });
    row.dataset.fpRow = key;
  };

  // crypto.randomUUID is missing on plain HTTP.
  const newGuid = () => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => (crypto.getRandomValues(new Uint8Array(1))[0] & 15).toString(16));

  /** @type {(list: HTMLElement, type?: string) => HTMLElement | undefined} */
  const newRow = (list, type) => {
    const { fpRows: name = '', fpId = '', fpNew } = list.dataset;
    const template = find(list, having('template', fpNew) + having('type', type));
    if (!(template instanceof HTMLTemplateElement)) return;

    const content = document.importNode(template.content, true), guids = template.dataset.fpGuids?.split(' ') ?? [];
    /** @type {Record<string, string | undefined>} */
    const values = { 'N.': name && `${name}.`, N: name, '.I': name, K: newKey() };
    for (const guid of guids) values[guid] = newGuid();
    const placeholders = new RegExp([`${template.dataset.fpPlaceholder}(N\\.?|K|.*?I)`, ...guids].join('|'), 'g');
    rewrite(content, text => text.replace(placeholders, (found, part) => values[part ?? found] ?? fpId));
    const [row] = all(content, ROW);
    row?.append(...all(content, 'script').filter(script => !row.contains(script)));
    return row;
  };

  /** @type {(list: HTMLElement) => void} */
  const sync = list => {
    const isNew = !states.has(list), state = stateOf(list), before = state.rows, rows = state.rows = rowsOf(list);
    for (const row of before.filter(row => !row.isConnected)) syncRules(list, row, true);
    for (const row of rows) {
      const home = homes.get(row) ?? list;
      if (home.dataset.fpRows !== list.dataset.fpRows) rename(row, home, list);
      homes.set(row, list);
    }
    const changed = rows.findIndex((row, at) => row !== before[at]);
    if (changed >= 0) relabel(list, changed);
    if (!isNew || list.dataset.fpMin) limit(list, rows);
    if (!isNew || !above(list, LIST)) syncRules(list, list);
    statusOf(list);
  };

  /** @type {(node: Node) => HTMLElement[]} */
  const meet = node => {
    for (const twin of within(node, TWIN)) twin.removeAttribute('disabled');
    return within(node, LIST);
  };

  /** @type {(control: HTMLElement) => void} */
  const followDisabled = control => {
    const other = 'input:not([data-fp]),select,textarea';
    if (!is(control, other)) return;
    for (let next = control.nextElementSibling; next && !dom.matches.call(next, other); next = next.nextElementSibling)
      if (is(next, '[data-fp]')) next.toggleAttribute('disabled', control.hasAttribute('disabled'));
  };

  /** @type {(changes: MutationRecord[]) => void} */
  const see = changes => {
    /** @type {Set<HTMLElement | null>} */
    const lists = new Set();
    for (const { target, attributeName, addedNodes, removedNodes } of changes) {
      if (attributeName) followDisabled(/** @type {HTMLElement} */ (target));
      if ([...addedNodes, ...removedNodes].some(node => within(node, ROW).length)) lists.add(closest(target, LIST));
      for (const list of [...addedNodes].flatMap(meet)) lists.add(list);
    }
    for (const list of lists) if (list?.isConnected) sync(list);
  };
  const observer = new MutationObserver(see);

  /** @type {(parent: any, node: Node, next: Node | null) => void} Only moveBefore keeps a frame's document. */
  const put = (parent, node, next) => parent[parent.moveBefore && node.isConnected ? 'moveBefore' : 'insertBefore'](node, next);

  /** @type {(button: Element | null, isMuted: boolean) => void} htmx posts the focused button, which would repeat its command. */
  const mute = (button, isMuted) => isMuted ? button?.removeAttribute('name') : button?.setAttribute('name', '__Command');

  /** @type {(list: HTMLElement, row: HTMLElement) => (HTMLElement | undefined)[]} Returns where focus may go. */
  const add = (list, row) => {
    const { rows } = stateOf(list);
    rows.length ? rows[rows.length - 1].after(row) : list.append(row);
    homes.set(row, list);
    relabel(list, rows.push(row) - 1);
    within(row, LIST).forEach(stateOf);
    page.htmx?.process(row);
    syncRules(list, row);
    return [...all(row, 'input:not([type=hidden]),select,textarea'), ...all(row, 'button')];
  };

  /** @type {typeof add} */
  const remove = (list, row) => {
    const { rows } = stateOf(list), position = rows.indexOf(row);
    row.remove();
    rows.splice(position, 1);
    relabel(list, position);
    syncRules(list, row, true);
    const next = rows[position] ?? rows[position - 1];
    return next ? own(next, '[data-fp-remove]') : [];
  };

  /** @type {(list: HTMLElement, row: HTMLElement, other?: HTMLElement) => HTMLElement[]} The neighbour moves, so the row keeps focus. */
  const move = (list, row, other) => {
    if (!other) return [];
    const { rows } = stateOf(list), from = rows.indexOf(row), to = rows.indexOf(other);
    put(row.parentNode, other, to < from ? row.nextSibling : row);
    [rows[from], rows[to]] = [other, row];
    relabel(list, Math.min(from, to), 2);
    return [];
  };

  /** @type {HTMLElement | null} */
  let pressed = null;

  /** @type {(button: HTMLElement, event: Event) => void} Where it returns early, the server does the work. */
  const run = (button, event) => {
    see(observer.takeRecords());
    const { fpAdd, fpMove, fpType } = button.dataset, isAdd = fpAdd !== undefined;
    const list = isAdd ? find(button, having('rows', fpAdd)) : above(above(button, ROW), LIST);
    const row = list && (isAdd ? newRow(list, fpType) : above(button, ROW));
    if (!list || !row) return;

    const { rows } = stateOf(list), other = fpMove ? rows[rows.indexOf(row) + (fpMove === 'up' ? -1 : 1)] : undefined;
    if (other?.querySelector('iframe') && !('moveBefore' in dom)) return;
    event.preventDefault();
    mute(pressed = button, true);

    // Or jQuery would take formnovalidate to excuse the next submit.
    const validator = page.jQuery?.(formOf(button)).data('validator');
    if (validator) setTimeout(() => validator.cancelSubmit = false);

    const kind = isAdd ? 'add' : fpMove ? 'move' : 'remove';
    /** @type {(name: string, cancelable: boolean) => boolean} */
    const raise = (name, cancelable) => list.dispatchEvent(new CustomEvent(`fp:${name}`, { bubbles: true, cancelable, detail: { row, list } }));
    if (!raise(`before-${kind}`, true)) return;

    see(observer.takeRecords());
    if (!isAdd && !row.isConnected) return;
    const removed = labelOf(row), candidates = [...{ add, remove, move }[kind](list, row, other), button];
    limit(list, [row]);
    see(observer.takeRecords().filter(change => change.target !== list && change.target !== row.parentNode));

    /** @type {(element?: HTMLElement) => boolean} */
    const takesFocus = element => !!element?.isConnected && !element.matches(':disabled');
    (candidates.find(takesFocus) ?? addButtons(list).find(takesFocus))?.focus();
    statusOf(list).textContent = fill(texts[kind], kind === 'remove' ? removed : labelOf(row));
    raise(kind, false);
    list.dispatchEvent(new Event('change', { bubbles: true }));
  };

  /** @type {(twin: HTMLInputElement, event: Event) => void} */
  const enter = (twin, event) => {
    const controls = /** @type {HTMLInputElement[]} */ (all(document, 'button,input'))
      .filter(each => each.form === twin.form && !each.matches(`select *,[name=__Command],${COMMAND},${TWIN}`));
    const real = controls.find(each => /submit|image/.test(each.type));
    const boxes = controls.filter(each => !/hidden|checkbox|radio|button|reset|range|color|file/.test(each.type));
    if (real || boxes.length > 1) event.preventDefault();
    real?.click();
  };

  /** @type {(form: unknown) => void} */
  const reset = form => {
    see(observer.takeRecords());
    const lists = new Set(all(document, LIST).filter(list => formOf(list) === form));
    for (const list of lists) {
      const { first } = stateOf(list), rows = rowsOf(list), kept = [...first.keys()];
      if (rows.length !== kept.length || rows.some((row, at) => row !== kept[at])) {
        for (const row of rows) if (!first.has(row)) row.remove();
        for (const [row, parent] of first) put(parent, row, null);
      }
      for (const inner of all(list, LIST)) lists.add(inner);
    }
    see(observer.takeRecords());
  };

  addEventListener('click', event => {
    // A double click would hit the row that is now under the pointer.
    const button = closest(event.target, COMMAND);
    if (event.detail < 2) pressed = null;
    if (pressed && (event.detail === 2 || button !== pressed)) {
      event.preventDefault();
      return event.stopImmediatePropagation();
    }
    mute(button, false);
    if (button) setTimeout(() => event.defaultPrevented && mute(button, true));
  }, true);

  // On the document, so that a button's own handler can cancel first.
  document.addEventListener('click', event => {
    const button = event.defaultPrevented ? null : closest(event.target, `${COMMAND},${TWIN}`);
    if (button) button.matches(TWIN) ? enter(/** @type {HTMLInputElement} */ (button), event) : run(button, event);
  });
  addEventListener('focusin', event => { teachNumbers(); mute(closest(event.target, COMMAND), true); }, true);
  addEventListener('submit', event => { teachNumbers(); mute(closest(event.submitter, COMMAND), false); }, true);
  addEventListener('reset', event => event.defaultPrevented || reset(event.target));

  observer.observe(document, { childList: true, subtree: true, attributeFilter: ['disabled'] });
  meet(document.documentElement).forEach(sync);
  teachNumbers();
})();
