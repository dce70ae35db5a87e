// Knows which nodes the server made, and with which attributes. Any other is a widget's, and no answer takes it away.
import { fp } from '../shared.js';

const { LIST, ROW, CONTROL, is, all } = fp;

/** What has one identity in the page and in an answer. */
export const ANCHOR = `${LIST},${ROW},${CONTROL}`;

/** @type {WeakMap<Node, Attributes>} */
export const drawn = fp.drawn = new WeakMap();

/** @type {(node: Node) => boolean} A companion or an option counts even as a script's copy. */
export const isDrawn = node => drawn.has(node) || is(node, '[data-fp],option,optgroup');

/** @type {(node: Node) => Part[]} */
export const nodesOf = node => /** @type {Part[]} */ ([...node.childNodes]);

/** @type {(text?: string | null) => string[]} */
export const tokens = text => text?.match(/\S+/g) ?? [];

/** @type {(node: Node) => Attributes} */
export const attributesOf = node => node instanceof Element
  ? Object.fromEntries(node.getAttributeNames().map(name => [name, node.getAttribute(name) ?? '']))
  : {};

/**
 * Notes that the server made a node.
 * @param {Node} node
 * @param {Set<string>} [words] The classes and attributes that the server used, for a node that widgets may have got to first.
 * @param {boolean} [isInWidget]
 */
export const learn = (node, words, isInWidget) => {
  const attributes = attributesOf(node), classes = tokens(attributes.class);
  const hasOddClass = classes[0] && words?.has(classes[0]) === false;
  const startsWidget = hasOddClass ? !is(node, `[for],form,${ANCHOR}`) : is(node, '[data-fp-status]');

  // A widget may have wrapped the server's control.
  const isWidgets = (isInWidget || startsWidget) && !is(node, '[name][id]');
  if (words) {
    attributes.class = classes.filter(each => words.has(each)).join(' ');
    for (const name in attributes) if (!words.has(`${node.nodeName}:${name}`.toLowerCase())) delete attributes[name];
  }

  if (!isWidgets) drawn.set(node, attributes);
  for (const child of nodesOf(node)) learn(child, words, isWidgets);
};

/** @type {(root: Element) => void} Learns a form that is new, or those of its rows that are, such as htmx swaps in. */
export const meet = root => {
  const words = tokens(root.getAttribute('data-fp-words')), known = words[0] ? new Set(words) : undefined;
  for (const part of [root, ...all(root, ROW)]) if (!drawn.has(part)) learn(part, known);
};

fp.learn = learn;
fp.on('fp:before-add', ({ detail: { row } }) => drawn.has(row) || learn(row));
all(document, '[data-fp-words],[data-fp-merge]').forEach(meet);
