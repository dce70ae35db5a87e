// Changes in the page's nodes what the server has changed since it last drew them, and leaves what widgets have added.
/** @type {Shared} */
const fp = window[Symbol.for('formpaths')];
const { LIST, ROW, CONTROL, is, all } = fp;
const ANCHOR = fp.ANCHOR = `${LIST},${ROW},${CONTROL}`;
const MESSAGE = '.field-validation-error,.field-validation-valid,[data-valmsg-summary],.fp-errors';

/** @type {WeakMap<Node, Attributes>} */
const drawn = new WeakMap();
const isDrawn = (/** @type {Node} */ node) => drawn.has(node) || is(node, '[data-fp]');
const nodesOf = (/** @type {Node} */ node) => /** @type {Part[]} */ ([...node.childNodes]);
const tokens = (text = '') => text.match(/\S+/g) ?? [];

/** @type {(node: Node) => Attributes} */
const attributesOf = node => Object.fromEntries(node instanceof Element
  ? node.getAttributeNames().map(name => [name, node.getAttribute(name) ?? ''])
  : []);

fp.learn = (node, words, isInWidget) => {
  const attributes = attributesOf(node), classes = tokens(attributes.class);
  const hasOddClass = classes[0] && words?.has(classes[0]) === false && !is(node, `[for],form,${ANCHOR}`);
  if (hasOddClass || is(node, '[data-fp-status]')) isInWidget = true;
  if (is(node, '[name][id]')) isInWidget = false;
  if (words) {
    attributes.class = classes.filter(each => words.has(each)).join(' ');
    for (const name in attributes) if (!words.has(`${node.nodeName}:${name}`.toLowerCase())) delete attributes[name];
  }
  if (!isInWidget) drawn.set(node, attributes);
  for (const child of nodesOf(node)) fp.learn(child, words, isInWidget);
};

const keyOf = fp.keyOf = node => {
  if (!is(node, `:not(${MESSAGE})`)) return node.nodeName;
  if (is(node, ROW)) return fp.pathOf(node);
  const value = is(node, 'button,option,[type=checkbox],[type=radio]') && node.value;
  return [node.nodeName, value, is(node, 'button') || node.name || node.dataset.fpRows || node.id].join();
};

/** @type {Own['mergeAttributes']} */
const mergeAttributes = (own, next, isWanted) => {
  const old = drawn.get(own) ?? attributesOf(own), now = attributesOf(next);
  for (const name in { ...old, ...now }) {
    const value = now[name];
    if (old[name] === value || !isWanted(name)) continue;
    if (name === 'class') {
      own.classList.remove(...tokens(old.class));
      own.classList.add(...tokens(value));
    } else if (value === undefined) own.removeAttribute(name);
    else own.setAttribute(name, value);
    old[name] = value;
  }
};

/** @type {Own['takeTwin']} */
const takeTwin = (node, alike, { twins }) => {
  const anchorsOf = (/** @type {Part} */ each) => is(each, '*') ? all(each, ANCHOR) : [];
  const inner = (is(node, ANCHOR) ? [node] : anchorsOf(node)).map(each => twins.get(each)).find(Boolean);
  const at = alike.findIndex(each => inner ? each.contains(inner) : !is(each, ANCHOR) && !anchorsOf(each)[0]);
  return at < 0 ? twins.get(node) : alike.splice(at, 1)[0];
};

/** @type {Tree['mergeNode']} */
const mergeChildren = (own, next, isWhole, merging) => {
  // A widget may have wrapped a control, or put in text and options that the server has too.
  const children = nodesOf(own).flatMap(node => isDrawn(node) || !is(node, ':not(option)') ? node : all(node, '[name]').filter(isDrawn));
  const order = new Map(children.map((each, at) => [each, at])), unused = Map.groupBy(children, keyOf);
  const pairs = nodesOf(next).map(node => ({ node, twin: takeTwin(node, unused.get(keyOf(node)) ?? [], merging) }));
  const mayChange = (/** @type {Part} */ node) => isWhole || is(node, MESSAGE);
  for (const node of [...unused.values()].flat()) if (mayChange(node) && isDrawn(node) && !merging.kept.has(node)) node.remove();

  let following = null, least = Infinity;
  for (let { node, twin } of pairs.reverse()) {
    if (!twin && !mayChange(node)) continue;
    if (!twin) {
      fp.learn(twin = /** @type {Part} */ (node.cloneNode(is(node, 'template'))));
      if (is(node, ROW)) merging.added.unshift(twin);
    }

    // Text makes way, so that no element moves without need.
    const at = order.get(twin) ?? Infinity, isElement = is(twin, '*');
    const staysAsRow = merging.isRearranged && is(twin, ROW) && order.has(twin);
    if (isElement && (at < least || staysAsRow)) least = at;
    else if (mayChange(node) && (twin.parentNode !== own || twin.nextSibling !== following)) fp.put(own, twin, following);

    fp.mergeNode(twin, node, isWhole, merging);
    following = nodeAround(own, twin) ?? following;
  }
};

/** @type {Own['nodeAround']} */
const nodeAround = (parent, node) => !node || node.parentNode === parent ? node : nodeAround(parent, node.parentNode);

fp.mergeNode = (own, next, isWhole, merging) => {
  if (own.isEqualNode(next)) return;
  isWhole ||= is(next, MESSAGE);
  if (isWhole && !is(own, '*')) own.nodeValue = next.nodeValue;
  if (isWhole && is(own, 'template')) own.innerHTML = next.innerHTML;

  // A new default would tidy the number that is being typed.
  const isTyping = is(own, ':focus:is([type=number],[type=email])');
  mergeAttributes(own, next, name => isWhole ? name !== 'value' || !isTyping : is(own, CONTROL) && /class|aria-(inv|desc)/.test(name));
  mergeChildren(own, next, isWhole, merging);
};

fp.meet = root => {
  const words = root.getAttribute('data-fp-words'), known = words ? new Set(tokens(words)) : undefined;
  for (const each of [root, ...all(root, ROW)]) if (!drawn.has(each)) fp.learn(each, known);
};

all(document, '[data-fp-words],[data-fp-merge]').forEach(fp.meet);
fp.on('fp:before-add', ({ detail: { row } }) => drawn.has(row) || fp.learn(row));
