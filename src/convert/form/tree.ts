// The neutral form: what a suite does, with nothing left of how Selenese spells it. Every target prints this.
import type { SourceLocation } from '../../language/model.js';
import type { Operation, ValueType } from './operations.js';
import type { Settings } from './settings.js';

export interface Literal {
  kind: 'literal';
  value: string | number | boolean | null;
}

/** A variable of the suite, which scripts see too. As text, one that is not set reads as `${name}`. */
export interface Variable {
  kind: 'variable';
  name: string;
  as: 'text' | 'value';
}

/** A variable of the program. Its name is unique in its test or function, and may be any text. */
export interface Local {
  kind: 'local';
  name: string;
  type: ValueType;
}

export interface Call {
  kind: 'call';
  operation: Operation;
  args: Expression[];
}

/** A command that runs in Selenium's engine: an extension's, or a rare one. Its first argument may be a locator. */
export interface EngineCall {
  kind: 'engine';
  name: string;
  args: Expression[];
  /** It may move the test to another frame. */
  maySelect?: boolean;
}

export type Query =
  | { by: 'id' | 'name' | 'idOrName' | 'xpath' | 'testId'; text: Expression }
  /** `containing` keeps the matches that have this text in them. */
  | { by: 'css'; text: Expression; containing?: string }
  /** All of a link's text, hidden or not. `*` and `?` are wildcards. */
  | { by: 'link'; text: Expression }
  /** A link by the text that a user sees. */
  | { by: 'shownLink'; text: Expression }
  /** `label` is the whole text of a label. */
  | { by: 'label'; label: string }
  /** With `isCaption`, it is the first whose own text is the name, as the old locator asked. */
  | { by: 'role'; role: string; name: string; isCaption?: boolean }
  /** In the table row that has the text `caption`. */
  | { by: 'row'; role: string; caption: string };

export interface Locator {
  kind: 'locator';
  query: Query;
  /** Given where a run saw its element in the selected frame: whether it means the `only` match, or the `first`. */
  takes?: 'only' | 'first';
  /** The same element, for a target that has no such `query`. */
  otherwise?: Locator;
}

export type Operator = '+' | '-' | '*' | '<' | '<=' | '>' | '>=' | '==' | '!=' | 'and' | 'or';

export type Expression =
  | Literal
  | Variable
  | Local
  | Call
  | EngineCall
  | Locator
  /** Joins the texts of its parts. */
  | { kind: 'text'; parts: Expression[] }
  | { kind: 'list'; items: Expression[] }
  /** In JavaScript's syntax. */
  | { kind: 'regexp'; source: string; flags: string }
  | { kind: 'not'; operand: Expression }
  /** Both sides have the same type. */
  | { kind: 'operation'; operator: Operator; left: Expression; right: Expression };

export interface Check {
  kind: 'check';
  actual: Expression;
  relation: 'equals' | 'contains' | 'matches';
  expected: Expression;
  isNegated: boolean;
  /** `soft` lets the test go on, and fails it at its end. */
  mode: 'hard' | 'soft' | 'wait';
  /** For `wait`. */
  timeout?: Expression;
  /** What cannot be read counts as no value, and not as an error. */
  isLenient: boolean;
}

/** Jumps name a loop or a block by its label. */
type Instruction =
  | Check
  | { kind: 'comment'; text: string }
  | { kind: 'step'; call: Expression }
  | { kind: 'assign'; to: Variable | Local; value: Expression; declares?: 'constant' | 'changing' }
  /** The step must load a new page. */
  | { kind: 'loading'; call: Expression; timeout?: Expression }
  /** A failure of the step lets the test go on. */
  | { kind: 'softly'; call: Expression }
  | { kind: 'mustFail'; body: Statement[] }
  | { kind: 'if'; condition: Expression; body: Statement[]; otherwise: Statement[] }
  | { kind: 'while'; label: string; condition: Expression; body: Statement[] }
  | { kind: 'repeat'; label: string; count: Expression; body: Statement[] }
  | { kind: 'forEach'; label: string; item: Local; items: Expression; body: Statement[] }
  | { kind: 'block'; label: string; body: Statement[] }
  | { kind: 'break' | 'continue'; label: string }
  | { kind: 'try'; body: Statement[]; error?: Local; handler?: Statement[]; cleanup?: Statement[] }
  /** These variables get their values back after the body. */
  | { kind: 'scope'; names: string[]; body: Statement[] }
  | { kind: 'throw'; message: Expression }
  | { kind: 'rethrow'; error: Local }
  | { kind: 'return' }
  | { kind: 'invoke'; routine: string; args: Expression[] }
  | { kind: 'skip'; reason: string }
  | { kind: 'notConverted'; row: string; reason: string };

/** `origin` is the row that it comes from, or the first of several. */
export type Statement = Instruction & { origin?: SourceLocation & { lastLine?: number } };

export type Kind<Name extends Statement['kind']> = Extract<Statement, { kind: Name }>;

export interface Test extends SourceLocation {
  /** Unique in its suite. */
  name: string;
  body: Statement[];
}

export interface TestSuite {
  name: string;
  /** Its tests run in order in one browser. */
  sharesBrowser: boolean;
  tests: Test[];
}

/** Steps that tests share: a function, an included file, a case that several suites list, or repeated rows. */
export interface Routine {
  /** Unique in the program, and any text. */
  name: string;
  parameters: Local[];
  body: Statement[];
}

export interface Program {
  suites: TestSuite[];
  routines: Routine[];
  settings: Settings;
  /** Today's passwords, by the names of their environment variables. */
  secrets: Record<string, string>;
  /** Data, uploads, screenshots and extensions, by their paths in the project. */
  files: Map<string, string | Uint8Array>;
}
