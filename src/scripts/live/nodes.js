// Changes in the page's nodes what the server has changed since it last drew them.
import { fp } from '../shared.js';
import { ANCHOR, attributesOf, drawn, isDrawn, learn, nodesOf, tokens } from './drawn.js';

const { ROW, CONTROL, is, all } = fp;
const MESSAGE = '.field-validation-error,.field-validation-valid,[data-valmsg-summary],.fp-errors';

/** @type {(node: Node) => boolean} */
const isElement = node => is(node, '*');

/** @type {(node: Part) => string} Nodes can stand for each other only if this is equal. */
export const keyOf = node => {
  // A message has an id only while it has an error.
  if (!isElement(node) || is(node, MESSAGE)) return node.nodeName;
  if (is(node, ROW)) return fp.pathOf(node);

  // A focused command has no name.
  const name = is(node, 'button') || node.name || node.dataset.fpRows || node.id;
  const value = is(node, 'button,option,[type=checkbox],[type=radio]') && node.value;
  return [node.nodeName, name, value].join();
};

/** @type {(own: Part, next: Part, isWanted: (name: string) => boolean) => void} */
const mergeAttributes = (own, next, isWanted) => {
  const old = drawn.get(own) ?? attributesOf(own), now = attributesOf(next);
  for (const name in { ...old, ...now }) {
    const value = now[name];
    if (old[name] === value || !isWanted(name)) continue;

    if (name === 'class') {
      own.classList.remove(...tokens(old.class));
      own.classList.add(...tokens(value));
    } else if (value === undefined) {
      own.removeAttribute(name);
    } else {
      own.setAttribute(name, value);
    }
    old[name] = value;
  }
};

/** @type {(node: Part) => Part[]} */
const anchorsOf = node => {
  if (is(node, ANCHOR)) return [node];
  return isElement(node) ? all(node, ANCHOR) : [];
};

/**
 * Finds the page's node for one of the answer's. For an element around controls, that is the one around the same controls.
 * @type {(node: Part, alike: Part[], merging: Merging) => Part | undefined}
 */
const takeTwin = (node, alike, { twins }) => {
  const inner = anchorsOf(node).map(anchor => twins.get(anchor)).find(Boolean);
  const at = alike.findIndex(each => inner ? each.contains(inner) : !anchorsOf(each)[0]);

  // A control may have moved to another parent.
  return at < 0 ? twins.get(node) : alike.splice(at, 1)[0];
};

/** @type {(parent: Part) => Part[]} A widget may have wrapped a control, or put in text that the server has too. */
const childrenOf = parent => nodesOf(parent).flatMap(node => {
  const isWidget = !isDrawn(node) && isElement(node);
  return isWidget ? all(node, '[name]').filter(isDrawn) : node;
});

/** @type {(parent: Node, node: Node | null) => Node | null} */
const childAround = (parent, node) => !node || node.parentNode === parent ? node : childAround(parent, node.parentNode);

/** @type {(node: Part, merging: Merging) => Part} Its children come one by one, since the page may have some of them. */
const create = (node, { added }) => {
  const made = /** @type {Part} */ (node.cloneNode(is(node, `template,${MESSAGE}`)));
  learn(made);
  if (is(node, ROW)) added.unshift(made);
  return made;
};

/** @type {typeof mergeNode} */
const mergeChildren = (own, next, isWhole, merging) => {
  /** @type {(node: Part) => boolean} */
  const mayChange = node => isWhole || is(node, MESSAGE);

  const children = childrenOf(own);
  const order = new Map(children.map((child, at) => [child, at]));
  const unused = Map.groupBy(children, keyOf);
  const pairs = nodesOf(next).map(node => [node, takeTwin(node, unused.get(keyOf(node)) ?? [], merging)]);
  for (const child of [...unused.values()].flat()) {
    // A note asks for a file or password again, and only the page that lost it knows of that.
    const isGone = isDrawn(child) && !merging.kept.has(child) && !is(child, '.fp-note');
    if (isGone && mayChange(child)) child.remove();
  }

  // From the end, so that what is new comes after a widget that follows its control.
  let following = null, least = Infinity;
  for (const [node, found] of /** @type {[Part, Part?][]} */ (pairs.reverse())) {
    if (!found && !mayChange(node)) continue;

    // Text makes way, so that no element moves without need.
    const twin = found ?? create(node, merging), at = order.get(twin) ?? Infinity;
    const hasVisitorsPlace = merging.isRearranged && is(twin, ROW) && order.has(twin);
    const isInPlace = twin.parentNode === own && twin.nextSibling === following;
    if (isElement(twin) && (at < least || hasVisitorsPlace)) least = at;
    else if (mayChange(node) && !isInPlace) fp.put(own, twin, following);

    mergeNode(twin, node, isWhole, merging);
    following = childAround(own, twin) ?? following;
  }
};

/** @type {(own: Part, next: Part, isWhole: boolean, merging: Merging) => void} Unless it is whole, only messages change. */
export const mergeNode = (own, next, isWhole, merging) => {
  if (own.isEqualNode(next)) return;

  // The server's error takes the place of one from jQuery validation, which stays where the server has nothing to say.
  if (is(next, MESSAGE)) {
    if (!/error/.test(next.className + drawn.get(own)?.class)) return;
    isWhole = true;
    learn(own);
  }

  if (isWhole && !isElement(own)) own.nodeValue = next.nodeValue;
  if (isWhole && is(own, 'template')) own.innerHTML = next.innerHTML;

  // Given a new default, Chromium tidies the number or date that is being typed.
  const isTyping = is(own, ':focus:not([type=text])');
  mergeAttributes(own, next, name => isWhole ? name !== 'value' || !isTyping : is(own, CONTROL) && /class|aria-(inv|desc)/.test(name));
  mergeChildren(own, next, isWhole, merging);
};
