// Adds, removes and moves rows in the page.
(() => {
  const loaded = Symbol.for('formpaths');
  /** @type {any} */
  const page = window;
  if (page[loaded]) return;

  const LIST = '[data-fp-rows]', ROW = '[data-fp-row]', TWIN = '[data-fp-default]';
  const COMMAND = '[data-fp-add],[data-fp-remove],[data-fp-move],[data-fp-live]';
  let lastKey = Date.now();
  const newKey = () => `n${(++lastKey).toString(36)}`;

  // A field's name hides its form's property.
  const dom = Element.prototype;
  /** @type {(node: unknown, selector: string) => node is Part} */
  const is = (node, selector) => node instanceof Element && dom.matches.call(node, selector);
  /** @type {Main['all']} */
  const all = (root, selector) => /** @type {Part[]} */ ([...(root instanceof Element ? dom : root).querySelectorAll.call(root, selector)]);
  /** @type {(node: unknown, selector: string) => Part[]} */
  const within = (node, selector) => node instanceof Element ? [...is(node, selector) ? [node] : [], ...all(node, selector)] : [];
  /** @type {Main['closest']} */
  const closest = (node, selector) => node instanceof Element ? /** @type {Part} */ (dom.closest.call(node, selector)) : null;
  /** @type {Main['above']} */
  const above = (element, selector) => closest(element?.parentElement, selector);
  /** @type {Main['own']} */
  const own = (row, selector) => all(row, selector).filter(each => above(each, ROW) === row);
  /** @type {(name: string, value?: string) => string} */
  const having = (name, value) => value === undefined ? `:not([data-fp-${name}])` : `[data-fp-${name}="${CSS.escape(value)}"]`;
  /** @type {(text: string | undefined, value: unknown) => string} */
  const fill = (text, value) => (text ?? '{0}').split('{0}').join(`${value}`);

  const texts = (document.currentScript ?? all(document, 'script[data-add]')[0])?.dataset ?? {};

  /** @type {(element: Element) => Element | null} */
  const formOf = element => {
    const owner = closest(element, 'form,[form]');
    return is(owner, ':not(form)') ? document.getElementById(owner.getAttribute('form') ?? '') : owner;
  };

  /** @type {(element: Element, selector: string) => Part[]} Its form's first. */
  const near = (element, selector) => {
    const found = all(document, selector), form = formOf(element);
    return found.some(each => formOf(each) === form) ? found.filter(each => formOf(each) === form) : found;
  };

  /** @type {WeakMap<Element, Record<string, Part | undefined>>} */
  const known = new WeakMap();
  /** @type {(element: Element, selector: string) => Part | undefined} */
  const find = (element, selector) => {
    const found = known.get(element) ?? {};
    known.set(element, found);
    if (!found[selector]?.isConnected) found[selector] = near(element, selector)[0];
    return found[selector];
  };

  /** @type {(list: Part, root: Part, isGone?: boolean) => void} */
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

  /** @type {WeakMap<Element, State>} */
  const states = new WeakMap();
  /** @type {WeakMap<Element, Part>} The list whose name a row has. */
  const homes = new WeakMap();
  /** @type {(list: Part) => Part[]} */
  const rowsOf = list => all(list, ROW).filter(row => above(row, LIST) === list);

  /** @type {Main['stateOf']} */
  const stateOf = list => {
    let state = states.get(list);
    if (state) return state;
    const rows = rowsOf(list);
    states.set(list, state = { rows, first: new Map(rows.map(row => [row, row.parentElement])), stale: Infinity });
    for (const row of rows) homes.set(row, homes.get(row) ?? list);
    return state;
  };

  /** @type {Main['labelOf']} */
  const labelOf = (row, position) => {
    const list = above(row, LIST);
    if (!row || !list) return '';
    const label = fill(list.dataset.fpLabel, (position ?? stateOf(list).rows.indexOf(row)) + 1);
    return [labelOf(above(row, ROW)), label].filter(Boolean).join(', ');
  };

  /** @type {Main['relabel']} */
  const relabel = (list, from, count = Infinity) => {
    const state = stateOf(list), end = from + Math.min(count, 30);
    state.rows.slice(from, end).forEach((row, at) => {
      for (const element of own(row, '[data-fp-number]')) element.textContent = `${from + at + 1}`;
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

  /** @type {(button: Part, isAtBound: boolean) => void} What the author disabled stays so. */
  const bound = (button, isAtBound) => {
    if (button.matches('[disabled]:not([data-fp-bound])')) return;
    button.toggleAttribute('disabled', isAtBound);
    button.toggleAttribute('data-fp-bound', isAtBound);
  };

  /** @type {(list: Part) => Part[]} */
  const addButtons = list => near(list, having('add', list.dataset.fpRows));

  /** @type {Main['limit']} */
  const limit = (list, changed) => {
    const { rows } = stateOf(list), min = Number(list.dataset.fpMin ?? 0), max = Number(list.dataset.fpMax);
    for (const row of rows.length <= min + 1 ? rows : changed)
      for (const button of own(row, '[data-fp-remove]')) bound(button, rows.length <= min);
    if (rows.length >= max - 1 || (max && changed === rows))
      for (const button of addButtons(list)) bound(button, rows.length >= max);
  };

  /** @type {WeakMap<Element, HTMLElement>} */
  const statuses = new WeakMap();
  /** @type {Main['statusOf']} */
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

  /** @type {Main['rename']} */
  const rename = (row, home, list, key) => {
    const [from, to, old] = [home.dataset, list.dataset, row.dataset.fpRow];
    /** @type {(data: DOMStringMap) => string} */
    const marker = data => data.fpRows ? `${data.fpRows}.index` : 'index';
    /** @type {Record<string, string>} */
    const names = {
      [`${from.fpRows}[${old}]`.toLowerCase()]: `${to.fpRows}[${key}]`,
      [`${from.fpId}_${old}_`.toLowerCase()]: `${to.fpId}_${key}_`,
    };
    const pattern = new RegExp(`(^|[\\s|:#])(${Object.keys(names).map(name => name.replace(/[^\w\s]/g, '\\$&')).join('|')})`, 'gi');
    rewrite(row, (text, attribute) => {
      const isTyped = !attribute || (attribute.name === 'value' && !is(attribute.ownerElement, `[name^=__],${COMMAND}`));
      return isTyped ? text : text.replace(pattern, (_, before, name) => before + names[name.toLowerCase()]);
    });
    for (const input of own(row, `[name="${CSS.escape(marker(from))}"]`)) Object.assign(input, { name: marker(to), value: key });
    row.dataset.fpRow = key;
  };

  // randomUUID needs HTTPS.
  const newGuid = () => 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => (crypto.getRandomValues(new Uint8Array(1))[0] & 15).toString(16));

  /** @type {Main['newRow']} */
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

  /** @type {(list: Part) => void} */
  const sync = list => {
    const isNew = !states.has(list), state = stateOf(list), before = state.rows, rows = state.rows = rowsOf(list);
    for (const row of before.filter(row => !row.isConnected)) syncRules(list, row, true);
    for (const row of rows) {
      const home = homes.get(row) ?? list;
      const isDragged = home.dataset.fpRows !== list.dataset.fpRows;
      if (isDragged) {
        syncRules(home, row, true);
        rename(row, home, list, newKey());
      }
      homes.set(row, list);
    }
    const changed = rows.findIndex((row, at) => row !== before[at]);
    if (changed >= 0) relabel(list, changed);
    if (!isNew || list.dataset.fpMin) limit(list, rows);
    if (!isNew || !above(list, LIST)) syncRules(list, list);
    statusOf(list);
  };

  /** @type {(node: Node) => Part[]} */
  const meet = node => {
    for (const twin of within(node, TWIN)) twin.removeAttribute('disabled');
    return within(node, LIST);
  };

  /** @type {(control: Part) => void} */
  const followDisabled = control => {
    const other = 'input:not([data-fp]),select,textarea';
    if (!is(control, other)) return;
    for (let next = control.nextElementSibling; next && !dom.matches.call(next, other); next = next.nextElementSibling)
      if (is(next, '[data-fp]')) next.toggleAttribute('disabled', control.hasAttribute('disabled'));
  };

  /** @type {(changes: MutationRecord[]) => void} */
  const see = changes => {
    /** @type {Set<Part | null>} */
    const lists = new Set();
    for (const { target, attributeName, addedNodes, removedNodes } of changes) {
      if (attributeName) followDisabled(/** @type {Part} */ (target));
      if ([...addedNodes, ...removedNodes].some(node => within(node, ROW).length)) lists.add(closest(target, LIST));
      for (const list of [...addedNodes].flatMap(meet)) lists.add(list);
    }
    for (const list of lists) if (list?.isConnected) sync(list);
  };
  const observer = new MutationObserver(see);
  const flush = () => see(observer.takeRecords());

  /** @type {Main['put']} */
  const put = (parent, node, next) => parent[parent.moveBefore && node.isConnected ? 'moveBefore' : 'insertBefore'](node, next);

  /** @type {(button: Element | null, isMuted: boolean) => void} htmx posts the focused button, which would repeat its command. */
  const mute = (button, isMuted) => isMuted ? button?.removeAttribute('name') : button?.setAttribute('name', '__Command');

  /** @type {(list: Part, row: Part, at: number) => Part[]} Returns where focus may go. */
  const add = (list, row, at) => {
    const { rows } = stateOf(list);
    at ? rows[at - 1].after(row) : list.insertBefore(row, rows[0] ?? null);
    homes.set(row, list);
    rows.splice(at, 0, row);
    relabel(list, at);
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

  /** @type {typeof add} The neighbour moves, so the row keeps focus. */
  const move = (list, row, to) => {
    const { rows } = stateOf(list), from = rows.indexOf(row), other = rows[to];
    if (!other) return [];
    put(row.parentNode, other, to < from ? row.nextSibling : row);
    [rows[from], rows[to]] = [other, row];
    relabel(list, Math.min(from, to), 2);
    return [];
  };

  /** @type {Main['perform']} */
  const perform = (kind, list, row, at, button) => {
    /** @type {(name: string, cancelable: boolean) => boolean} */
    const raise = (name, cancelable) => list.dispatchEvent(new CustomEvent(`fp:${name}`, { bubbles: true, cancelable, detail: { row, list } }));
    if (!raise(`before-${kind}`, true)) return;

    flush();
    if (kind !== 'add' && !row.isConnected) return;
    const removed = labelOf(row), candidates = { add, remove, move }[kind](list, row, Math.min(at, stateOf(list).rows.length));
    limit(list, [row]);
    see(observer.takeRecords().filter(change => change.target !== list && change.target !== row.parentNode));

    /** @type {(element: Part) => boolean} */
    const takesFocus = element => element.isConnected && !element.matches(':disabled');
    if (button) {
      ([...candidates, button].find(takesFocus) ?? addButtons(list).find(takesFocus))?.focus();
      statusOf(list).textContent = fill(texts[kind], kind === 'remove' ? removed : labelOf(row));
    }
    return raise(kind, false);
  };

  /** @type {Part | null} */
  let pressed = null;

  /** @type {(button: Part, event: Event) => void} */
  const take = (button, event) => {
    event.preventDefault();
    mute(pressed = button, true);

    // Or formnovalidate would excuse the next submit.
    const validator = page.jQuery?.(formOf(button)).data('validator');
    if (validator) setTimeout(() => validator.cancelSubmit = false);
  };

  /** @type {(button: Part, event: Event) => void} Where it returns early, the server does it. */
  const run = (button, event) => {
    flush();
    const { fpAdd, fpMove, fpType, fpBelow, fpLive } = button.dataset, isAdd = fpAdd !== undefined, own = above(button, ROW);
    if (fpLive) return page[loaded].press?.(button) && take(button, event);

    const list = isAdd ? find(button, having('rows', fpAdd)) : above(own, LIST);
    const row = list && (isAdd ? newRow(list, fpType) : own);
    if (!list || !row) return;

    const { rows } = stateOf(list), step = fpMove === 'up' ? -1 : 1;
    const at = own && (fpMove || fpBelow) ? rows.indexOf(own) + step : Infinity;
    const hasFrame = fpMove && rows[at]?.querySelector('iframe');
    if (hasFrame && !('moveBefore' in dom)) return;
    take(button, event);
    const kind = fpMove ? 'move' : 'remove';
    if (perform(isAdd ? 'add' : kind, list, row, at, button)) list.dispatchEvent(new Event('change', { bubbles: true }));
  };

  /** @type {Main['controlsOf']} */
  const controlsOf = form => all(document, 'button,input')
    .filter(each => each.form === form && !each.matches(`select *,[name=__Command],${COMMAND},${TWIN}`));

  /** @type {(twin: Part, event: Event) => void} */
  const enter = (twin, event) => {
    const controls = controlsOf(twin.form);
    const real = controls.find(each => /submit|image/.test(each.type));
    const boxes = controls.filter(each => !/hidden|checkbox|radio|button|reset|range|color|file/.test(each.type));
    if (real || boxes.length > 1) event.preventDefault();
    real?.click();
  };

  /** @type {(form: unknown) => void} */
  const reset = form => {
    flush();
    const lists = new Set(all(document, LIST).filter(list => formOf(list) === form));
    for (const list of lists) {
      const { first } = stateOf(list), rows = rowsOf(list), kept = [...first.keys()];
      if (rows.length !== kept.length || rows.some((row, at) => row !== kept[at])) {
        for (const row of rows) if (!first.has(row)) row.remove();
        for (const [row, parent] of first) put(parent, row, null);
      }
      for (const inner of all(list, LIST)) lists.add(inner);
    }
    flush();
  };

  page[loaded] = { LIST, ROW, is, all, closest, above, own, texts, newKey, states, stateOf, labelOf, relabel, limit, statusOf, rename, newRow, flush, put, perform, controlsOf };

  addEventListener('click', event => {
    const button = closest(event.target, COMMAND);
    if (event.detail < 2) pressed = null;
    const isDoubleClick = pressed && (event.detail === 2 || button !== pressed);
    if (isDoubleClick) {
      event.preventDefault();
      return event.stopImmediatePropagation();
    }
    mute(button, false);
    if (button) setTimeout(() => event.defaultPrevented && mute(button, true));
  }, true);

  // On the document, so that a button's own handler can cancel.
  document.addEventListener('click', event => {
    const button = event.defaultPrevented ? null : closest(event.target, `${COMMAND},${TWIN}`);
    if (button) button.matches(TWIN) ? enter(button, event) : run(button, event);
  });
  addEventListener('focusin', event => { teachNumbers(); mute(closest(event.target, COMMAND), true); }, true);
  addEventListener('submit', event => { teachNumbers(); mute(closest(event.submitter, COMMAND), false); }, true);
  addEventListener('reset', event => event.defaultPrevented || reset(event.target));

  observer.observe(document, { childList: true, subtree: true, attributeFilter: ['disabled'] });
  meet(document.documentElement).forEach(sync);
  teachNumbers();
})();
