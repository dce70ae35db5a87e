// The types of the script files, and what they share as window[Symbol.for('formpaths')]. That object is no public API.
// Only the type check reads this file, so explanations cost no download here.

/** An element of a form. The code asks what it is before it uses what only controls have. */
type Part = HTMLInputElement & { options?: HTMLOptionsCollection, selectedOptions?: HTMLCollectionOf<HTMLOptionElement> };
type Attributes = Record<string, string | undefined>;
type Action = () => unknown;

/** A list's rows now and at the start, and the first row whose label has yet to be renewed. */
type State = { rows: Part[], first: Map<Part, Element | null>, stale: number };

/** One change to a list that Undo can take back, with the name that the list had then. */
type Step = { list: Part, name?: string, actions: Action[] };

/** What an answer did: the rows that it added, and the state that each control had before it changed that. */
type Outcome = { added: Part[], changed: Map<Part, string> };

/** What one merge goes by. */
type Merging = {
  /** The open page's control, row or list for one of the answer's. */
  twins: Map<Node, Part>,
  /** What the visitor has made or edited since the request, and all around it. None of it is removed. */
  kept: Set<Node>,
  /** Whether rows were added, moved or removed meanwhile. Then the visitor's order wins over the answer's. */
  isRearranged: boolean,
  added: Part[],
};

/** From formpaths.js. */
interface Main {
  LIST: string;
  ROW: string;
  texts: DOMStringMap;
  is(node: unknown, selector: string): boolean;
  all(root: ParentNode, selector: string): Part[];
  /** Those that are in a row and in none of its inner rows. */
  own(row: Part, selector: string): Part[];
  closest(node: unknown, selector: string): Part | null;
  above(element: Element | null, selector: string): Part | null;
  /** Moves a node. Only moveBefore, where there is one, keeps a frame's document. */
  put(parent: any, node: Node, next: Node | null): void;
  states: WeakMap<Element, State>;
  stateOf(list: Part): State;
  /** Such as "Parts, row 2". */
  labelOf(row: Part | null, position?: number): string;
  /** The live region, which must exist before it changes, or it is not read out. */
  statusOf(list: Part): HTMLElement;
  /** Renews the rows' numbers and their buttons' names. Rows far below a change wait a moment, so that a command stays quick. */
  relabel(list: Part, from: number, count?: number): void;
  /** Enables and disables the buttons that the list's bounds bear on. */
  limit(list: Part, changed: Part[]): void;
  /** Takes note of what others have done to the page. */
  flush(): void;
  newKey(): string;
  /** Undefined where only the server can make the row. */
  newRow(list: Part, type?: string): Part | undefined;
  /** Gives a row that has the names of its home those of a list and a key. */
  rename(row: Part, home: Part, list: Part, key: string): void;
  /** Changes a list between its two events. With a button it also moves focus and announces. False if it was cancelled. */
  perform(kind: 'add' | 'remove' | 'move', list: Part, row: Part, at: number, button?: Part): boolean | undefined;
  /** A form's buttons and inputs, without its commands. */
  controlsOf(form: unknown): Part[];
}

/** From formpaths-controls.js. */
interface Controls {
  /** Selects the controls that a visitor or a widget gives a value. */
  CONTROL: string;
  /** Listens before the author's scripts do. */
  on(name: string, listener: (event: CustomEvent & SubmitEvent & ClipboardEvent & { target: Part }) => unknown): void;
  raise(target: EventTarget, name: string, detail?: object): boolean;
  /** A text in the visitor's language, from the element of the file that shows it. */
  say(name: string): string;
  /** Takes away the alert with this id, and makes a new one if there is a text. */
  note(id: string, text?: string): HTMLElement;
  /** Such as "order.parts[3]". */
  pathOf(row: HTMLElement, list?: HTMLElement | null): string;
  /** A control's value, tick or chosen options, as one text. */
  read(control: Part, isDefault?: boolean): string;
  write(control: Part, state: string): void;
  companionsOf(control: Element): Element[];
  /** Gives a control the type and companions of another, which together decide how its text is read. */
  matchType(control: Part, model: Part): void;
  /** Takes text as if it had been typed. False if it fits none of the controls, which share a name. */
  enter(controls: Part[], text: string): boolean;
  /** Adds a row at the end. Undefined if the list is full or disabled, or only the server can add to it. */
  append(list: Part, type?: string, fill?: (row: Part) => void): Part | undefined;
}

/** From formpaths-tree.js. */
interface Tree {
  /** Selects what has one identity in the page and in an answer. */
  ANCHOR: string;
  /** Notes that the server made a node. Given the words that the server used, it leaves out what a widget has added. */
  learn(node: Node, words?: Set<string>, isInWidget?: boolean): void;
  /** Learns a form that is new, or those of its rows that are, such as htmx swaps in. */
  meet(root: Element): void;
  /** Nodes can stand for each other only if this is equal. */
  keyOf(node: Part): string;
  /** Makes a node like the answer's. Unless it is whole, only messages change. */
  mergeNode(own: Part, next: Part, isWhole: boolean, merging: Merging): void;
}

interface Shared extends Main, Controls, Tree {
  /** From formpaths-merge.js. Remembers a part of the page as it is sent, and gives what merges its answer. */
  remember(root: HTMLElement): (answer: Part, isWhole: boolean, isEdited: (control: Part) => boolean) => Outcome;

  /** From formpaths-live.js. The outcome is undefined if the request was cancelled or failed. */
  send(form: HTMLFormElement, kind: string, source: Part): Promise<Outcome | void>;
  /** Truthy if it has taken a button's command. */
  press(button: Part): unknown;
  /** The controls whose errors the server should show. */
  touched: Set<Part>;

  /** From formpaths-undo.js. All that the action does to rows is one step. It returns what takes back the rest of its work. */
  asOneStep?(list: Part, action: () => Action): void;
}

/** The functions that the further files keep to themselves. */
interface Own {
  // formpaths-live.js
  fieldsOf(form: HTMLFormElement, kind: string, source: Part): string[][];
  /** The answer is parsed in a template, where a form of many buttons takes Chromium no quadratic time. */
  post(form: HTMLFormElement, fields: string[][]): Promise<ParentNode>;
  answerTo(root: HTMLElement, page: ParentNode): Part | undefined;
  greet(row: Part, kind: string, source: Part): void;
  request(form: HTMLFormElement, kind: string, source: Part, since: number): Promise<Outcome | void>;

  // formpaths-merge.js
  /** Rows get the page's keys, and those that it has lost meanwhile go. */
  rekey(answer: Part, open: Map<string, Part>): void;
  /** The state that a control is to have. */
  settle(own: Part, next: Part, merging: Merging): string;
  /** Reset comes back to the answer's rows, as to its values. */
  restart(root: Element, isStale: boolean): void;

  // formpaths-paste.js
  /** Chromium goes over the whole form for each submit button that joins it, so a pasted row's are plain until they are pressed. */
  disarm(row: Part): void;
  /** Returns what takes it back. */
  paste(list: Part, first: Part, start: Part, lines: string[][]): Action;

  // formpaths-rows.js
  /** In any spelling. */
  named(controls: Part[], path: string): Part[];

  // formpaths-tree.js
  mergeAttributes(own: Part, next: Part, isWanted: (name: string) => boolean): void;
  /** Around controls, it is the one around the same controls. */
  takeTwin(node: Part, alike: Part[], merging: Merging): Part | undefined;
  nodeAround(parent: Node, node: Node | null): Node | null;

  // formpaths-undo.js
  record(list: Part, ...actions: Action[]): void;
  recordAdd(list: Part, row: Part): void;
}

interface Window {
  [key: symbol]: Shared;
  FormPaths: {
    addRow(list: Part, values?: unknown, type?: string): Part | undefined;
    field(element: Element, path: string): Part | undefined;
  };
  htmx?: { process(element: Element): void };
  jQuery?(target: unknown): { on(name: string, listener: (event: { target: Part, isTrigger?: number }) => void): void };
}
