import type { Dialect } from './dialects/index.js';
import type { Member } from './values.js';

/** A place in a test file. Lines count from 1. */
export interface SourceLocation {
  file: string;
  line: number;
}

/** The three cells of a row. */
export interface Cells {
  command: string;
  target: string;
  value: string;
}

export const CELL_NAMES = ['command', 'target', 'value'] as const;

export function haveSameCells(one: Cells | undefined, other: Cells): boolean {
  return CELL_NAMES.every((cell) => one?.[cell] === other[cell]);
}

export interface Row extends Cells, SourceLocation {
  /** The comments that stand above the row. */
  comments?: string[];
  /** Other locators that the recorder saved for the same element. */
  alternatives?: string[];
  /** @internal Ids of the empty cells that the file's own script fills in once it has loaded. */
  filledByScript?: { target?: string; value?: string };
}

export interface Problem extends SourceLocation {
  message: string;
}

export interface TestCase extends SourceLocation {
  name: string;
  /** The nested suites between the top suite and this case. */
  path: string[];
  dialect: Dialect;
  baseUrl?: string;
  rows: Row[];
  /** The comments after the last row. */
  comments?: string[];
  /** Why the case cannot run: a missing file, a cycle, a file past a limit. */
  error?: Problem;
  /** What the reader had to guess. */
  warnings?: Problem[];
  /** A script from the suite's row. The case is skipped in a browser where it gives true. */
  unless?: string;
  /** @internal The name that its own file gives it, where a suite has given it another. */
  title?: string;
  /** @internal The variables of one record of a data file. */
  record?: Member[];
  /** @internal The file's text, kept only where a row is `filledByScript`. */
  markup?: string;
}

/** Cases that share variables, cookies and the open page. A case that no suite lists is a suite of one. */
export interface Suite {
  name: string;
  file: string;
  cases: TestCase[];
  /** Each case starts from a clean browser. */
  isolated?: boolean;
}

/** A `user-extensions.js` file, or the text of an `addScript` row, made ready for the page. */
export interface Extension {
  file: string;
  source: string;
  /** @internal */
  prepared: string;
  /** @internal Methods that the text assigns to `Selenium.prototype`, each with its number of parameters. */
  methods: Record<string, number>;
  /** @internal Locator strategies that the text defines, in lower case. */
  strategies: string[];
  /** @internal What the reader had to guess. */
  warning?: Problem;
}

export function formatCells({ command, target, value }: Cells): string {
  if (value !== '') return `${command} | ${target} | ${value}`;
  return target === '' ? command : `${command} | ${target}`;
}
