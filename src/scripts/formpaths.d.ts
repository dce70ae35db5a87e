// What the script files share, as window[Symbol.for('formpaths')]. That object is no public API.

/** An element of a form. The code asks what it is before it uses what only controls have. */
type Part = HTMLInputElement & { options?: HTMLOptionsCollection, selectedOptions?: HTMLCollectionOf<HTMLOptionElement> };
type Attributes = Record<string, string | undefined>;
type Action = () => unknown;

/** A list's rows now and at the start, and the first row whose label has yet to be renewed. */
type State = { rows: Part[], first: Map<Part, Element | null>, stale: number };

/** What an answer did: the rows that it added, and each control that it changed with what takes that back. */
type Outcome = { added: Part[], changed: Map<Part, Action> };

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
  /** In the visitor's language. */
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

/** From controls.js. */
interface Controls {
  /** Selects the controls that a visitor or a widget gives a value. */
  CONTROL: string;
  /** Listens before the author's scripts do. */
  on(name: string, listener: (event: CustomEvent & SubmitEvent & ClipboardEvent & { target: Part }) => unknown): void;
  raise(target: EventTarget, name: string, detail?: object): boolean;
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
  /** Gives what makes a control as it is now: its type, options, companions and value. */
  restorer(control: Part): Action;
  /** Takes text as if it had been typed. False if it fits none of the controls, which share a name. */
  enter(controls: Part[], text: string): boolean;
  /** Adds a row at the end. Undefined if the list is full or disabled, or only the server can add to it. */
  append(list: Part, subtype: string | undefined, prepare: (row: Part) => void): Part | undefined;
}

interface Shared extends Main, Controls {
  /** From live.js. Notes that the server made a node, with the attributes that it has now. */
  learn(node: Node): void;
  drawn?: WeakMap<Node, Attributes>;
  /** Queues a request. The outcome is undefined if the request was cancelled or failed. */
  send(form: HTMLFormElement, kind: string, source: Part): Promise<Outcome | void>;
  /** Truthy if it has taken a button's command. */
  press(button: Part): unknown;
  /** The controls whose errors the server should show. */
  touched: Set<Part>;

  /** From undo.js. All that the action does to rows is one step. It returns what takes back the rest of its work. */
  asOneStep?(list: Part, action: () => Action): void;
}

interface Window {
  [key: symbol]: Shared;
  FormPaths: {
    addRow(list: Part, values?: object, type?: string): Part | undefined;
    field(element: Element, path: string): Part | undefined;
  };
  htmx?: { process(element: Element): void };
  jQuery?(target: unknown): { on(name: string, listener: (event: { target: Part, isTrigger?: number }) => void): void };
}
