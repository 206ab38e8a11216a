import path from 'node:path';
import { InputError, messageOf } from '../../language/errors.js';
import type { RowId } from '../../language/ids.js';
import type { Cells } from '../../language/model.js';
import { printable } from '../../language/text.js';
import { displayPath } from '../../load/files.js';
import { writeAtomically } from '../../save/atomic.js';
import type { CaseId, FileChanges, Group, PageOutline, RowLine, Workspace } from '../../workbench/workspace-api.js';
import type { OpenWorkspace } from '../../workbench/workspace/workspace.js';
import { timeForName } from '../workspace.js';
import { type Ledger, reviewLines } from './review.js';
import { cellsText, shownLine } from './text.js';

export type ListedCase = Group['cases'][number];

/** What the tools of one client share. */
export class AgentSession implements Ledger {
  readonly calls: Workspace;
  /** The workspace forgets an edit once it is saved, and a person has yet to see it. */
  readonly saved: FileChanges[] = [];
  /** The cases of the latest run, in its order. */
  caseIds: CaseId[] = [];
  /** For a run that does not say. They come from the command line. */
  readonly defaults: { isolate: boolean; mode: 'plain' | 'debug' };
  /** The page at the latest stop. */
  lastOutline?: PageOutline;
  readonly #reviewFile: string;
  #caughtUp: Promise<void> = Promise.resolve();

  constructor(
    readonly workspace: OpenWorkspace,
    output: string,
  ) {
    const { isolate, pausesAtFailures } = workspace.state.settings;
    this.defaults = { isolate, mode: pausesAtFailures ? 'debug' : 'plain' };
    this.calls = workspace.calls;
    this.#reviewFile = displayPath(path.join(output, `review-${timeForName()}.txt`));
  }

  /** Reads what has changed on disk. Calls may come side by side, and these take turns. */
  catchUp(): Promise<void> {
    const work = (): Promise<void> => this.workspace.catchUp().then(() => this.workspace.masking.catchUp());
    return (this.#caughtUp = this.#caughtUp.then(work, work));
  }

  get cases(): ListedCase[] {
    const { groups, problem } = this.workspace.listing;
    if (problem !== undefined) throw new InputError(problem);
    return groups.flatMap(({ cases }) => cases);
  }

  /** @param given A number from the list of cases, or the name or the file of a case, or the name of a suite. */
  casesNamed(given: string | number): ListedCase[] {
    const [all, text] = [this.cases, String(given).trim()];
    const lowered = text.toLowerCase();
    const hasFile = ({ file }: ListedCase): boolean =>
      path.basename(file) === text || path.resolve(file) === path.resolve(text);
    const readings = [
      all.filter(({ id }) => String(id) === text.replace(/^#/, '')),
      all.filter(({ name }) => name.toLowerCase() === lowered),
      all.filter(hasFile),
      this.workspace.listing.groups.flatMap(({ name, cases }) => (name.toLowerCase() === lowered ? cases : [])),
    ];
    const found = readings.find((cases) => cases.length > 0);
    if (found) return found;
    throw new InputError(`There is no case ${JSON.stringify(text)}. Send a number or a name from list_cases`);
  }

  cellsText(cells: Cells): string {
    return cellsText(this.workspace.masking.maskRow(cells));
  }

  /** Such as `r57 login.html:12 click | id=go`. */
  placedText(row: RowLine, file: string): string {
    return `r${row.id} ${path.basename(file)}:${row.line} ${this.cellsText(row)}`;
  }

  rowText(id: RowId): string {
    const row = this.calls.rowWith(id);
    return row ? this.placedText(row, row.file) : `r${id}, which is gone`;
  }

  /** Writes what a person must see, and says where. */
  writeReview(): string {
    const { masking } = this.workspace;
    masking.catchUp();
    const lines = reviewLines(this, 'all')
      .flat()
      .map((line) => shownLine(masking.maskDistinctive(line)));
    try {
      writeAtomically(this.#reviewFile, `${lines.join('\n')}\n`);
      return `The edits, their reasons and the application's faults are listed for a person in ${this.#reviewFile}`;
    } catch (error) {
      console.error(lines.join('\n'));
      return `The list for a person went to standard error: ${messageOf(error)}`;
    }
  }

  leaveReview(): void {
    const { state, unsaved } = this.workspace;
    if (this.saved.length + unsaved.length + state.faults.length > 0) console.error(printable(this.writeReview()));
  }
}
