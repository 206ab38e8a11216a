import type { Command } from '../../language/catalogue/index.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import type { Row } from '../../language/model.js';
import { objectOf } from '../../language/values.js';
import { cellScript, predefinedVariable, splitReferences } from '../../language/variables.js';
import { NotConvertible } from '../migration.js';
import type { Project } from './project.js';
import { type Identifiers, type Text, hasHoles, hole, quote, stringCode } from './code.js';
import { scriptCode } from './scripts.js';
import type { Variables } from './variables.js';

/** What is selected and held at a row. It must be the same on every way to that row. */
export interface Place {
  page: string;
  /** The selector of each frame, from the top down. */
  frames: string[];
  modifiers: string[];
  timeout: number;
}

/** The code for one form of a command. */
export type Translation = (writer: Writer, target: Text, value: Text) => string | string[];

/** Writes the code of one test or function, row by row. */
export class Writer {
  place: Place = { page: 'page', frames: [], modifiers: [], timeout: 30_000 };
  row: Row = { command: '', target: '', value: '', file: '', line: 0 };
  command?: Command;
  /** The command of the row after this one. */
  next?: Command;
  /** How the present row's meaning has changed. */
  changes: string[] = [];
  depth = 0;
  /** A `verify` must throw here, because something is waiting to catch it. */
  isStrict = false;
  isExpectedToFail = false;
  /** The row is in a loop over all the matches of its locator. */
  isOverAll = false;
  /** The locator whose match the code has at hand, as `element`. */
  foundLocator?: string;
  /** A row reads a dialog before the next action. */
  isBeforeDialogRead = false;
  hasLeftFrameForPopUp = false;
  /** Whether some row was left for a person. */
  hasGaps = false;

  constructor(
    readonly project: Project,
    readonly variables: Variables,
    readonly identifiers: Identifiers,
    readonly rules: DialectRules,
    readonly baseUrl?: string,
  ) {}

  get page(): string {
    return this.place.page;
  }

  /** Where locators search. */
  get scope(): string {
    return this.page + this.place.frames.map((selector) => `.frameLocator(${selector})`).join('');
  }

  /** Selenium also searched the frames. Tests lean on that where they come back from a popup to a page of frames. */
  get searchScope(): string {
    return this.hasLeftFrameForPopUp && this.scope === 'page' ? 'page.frameLocator()' : this.scope;
  }

  get isInFrame(): boolean {
    return this.place.frames.length > 0;
  }

  get root(): string {
    return `${this.scope}.locator(':root')`;
  }

  /** Code that evaluates a function's body in the selected page or frame. */
  inPage(body: string, parameter = '', argument = ''): string {
    const tail = argument === '' ? '' : `, ${argument}`;
    if (this.isInFrame) return `${this.root}.evaluate((${parameter && `_, ${parameter}`}) => ${body}${tail})`;
    return `${this.page}.evaluate((${parameter}) => ${body}${tail})`;
  }

  change(description: string): void {
    this.changes.push(description);
  }

  text(cell: string): Text {
    if (hasHoles(cell))
      throw new NotConvertible('The cell holds private-use characters that the converter keeps for itself');
    const script = cellScript(cell);
    if (script !== undefined)
      return { plain: hole(0), expressions: [scriptCode(this, { plain: script, expressions: [] })] };
    const expressions: string[] = [];
    const parts = splitReferences(cell).map((part, index) => {
      if (index % 2 === 0) return part;
      const [name = part, members = ''] =
        (this.rules.variables.haveMembers && /^(\w+)((?:\.[A-Za-z_]\w*|\[\d+\])+)$/.exec(part)?.slice(1)) || [];
      const fixed = predefinedVariable(name);
      if (fixed !== undefined || !this.variables.exists(name)) return fixed ?? `\${${part}}`;
      return hole(
        expressions.push(
          (members === '' ? this.variables.read(name) : this.variables.untyped(name, 'read')) + members,
        ) - 1,
      );
    });
    return { plain: parts.join(''), expressions };
  }

  string(text: Text, plain = text.plain): string {
    return stringCode(plain, text);
  }

  /** For a cell that must be known now. */
  fixed({ plain }: Text): string {
    if (hasHoles(plain)) throw new NotConvertible('This cell must not depend on a variable');
    return plain;
  }

  number(text: Text, fallback = 0): string {
    return hasHoles(text.plain)
      ? `Number(${this.string(text)})`
      : String(parseInt(text.plain, 10) >= 0 ? parseInt(text.plain, 10) : fallback);
  }

  store(name: Text, value: string): string {
    if (!hasHoles(name.plain)) return this.variables.assignment(name.plain, value, this.depth > 0);
    this.variables.facts.sharesAll = true;
    return `vars[${this.string(name)}] = ${value};`;
  }

  /** The records of the data file that the present row names, as the objects to write into the test. */
  copyRecords(): Record<string, unknown>[] {
    const records = this.project.recordsIn(this.row);
    for (const [name] of records.flat()) this.variables.share(name, 'write');
    this.change('The records of the data file are copied into the test');
    return records.map(objectOf);
  }

  unsetText(name: string): string {
    return quote(`\${${name}}`);
  }
}
