import path from 'node:path';
import type { Place } from '../../documents/document.js';
import type { Editor } from '../../documents/editor.js';
import { traitsOf } from '../../language/catalogue/index.js';
import { InputError } from '../../language/errors.js';
import { type RowId, idOf } from '../../language/ids.js';
import type { Row, SourceLocation, Suite, TestCase } from '../../language/model.js';
import type { Archive } from '../../load/archive.js';
import { includeRowsIn } from '../../load/includes.js';
import { fullName } from '../../report/wording.js';
import { Site } from '../../run/setup/site.js';
import type { CaseId, Group, Spot } from '../workspace-api.js';

export interface ListedCase {
  id: CaseId;
  test: TestCase;
  /** There is none for a case that is only included. */
  suite?: Suite;
}

/** Whether a case opens a path from the root, and says nowhere of which server. */
function lacksBaseUrl(test: TestCase): boolean {
  const opensPath = test.rows.some(({ command, target }) => /^\/(?!\/)/.test(target) && traitsOf(command).navigation);
  return opensPath && new Site(test, undefined).baseUrl.startsWith('file:');
}

/** The cases of an open archive, under ids that outlast a reload. */
export class Cases {
  groups: Group[] = [];
  suites: Suite[] = [];
  lackBaseUrl = false;
  readonly #idsByKey = new Map<string, number>();
  readonly #byId = new Map<CaseId, ListedCase>();
  readonly #suitesOfGroups = new Map<number, Suite>();

  constructor(
    private readonly archive: Archive,
    private readonly editor: Editor,
  ) {}

  #idFor(...key: unknown[]): number {
    const text = JSON.stringify(key);
    if (!this.#idsByKey.has(text)) this.#idsByKey.set(text, this.#idsByKey.size + 1);
    return this.#idsByKey.get(text) as number;
  }

  #add(group: Group, test: TestCase, suite?: Suite): void {
    // A suite may list one case twice.
    let id = this.#idFor(group.id, test.file, test.path, test.name, 0);
    for (let turn = 1; this.#byId.has(id); turn++) id = this.#idFor(group.id, test.file, test.path, test.name, turn);
    this.#byId.set(id, { id, test, suite });
    group.cases.push({ id, name: fullName(test), file: test.file, ...(test.error && { isBroken: true }) });
  }

  #kindOf({ file, cases: [first, second] }: Suite): Group['kind'] {
    if (this.editor.documentOf(file)?.current.reading.kind === 'project') return 'project';
    return first?.file === file && !second ? 'folder' : 'list';
  }

  list(suites: Suite[]): void {
    this.suites = suites;
    this.#byId.clear();
    this.#suitesOfGroups.clear();
    const groups = new Map<number, Group>();
    const groupFor = (kind: Group['kind'], name: string, file = ''): Group => {
      const id = this.#idFor(kind, name, file);
      if (!groups.has(id)) groups.set(id, { id, name, kind, cases: [] });
      return groups.get(id) as Group;
    };
    for (const suite of suites) {
      const kind = this.#kindOf(suite);
      const folder = path.basename(path.resolve(path.dirname(suite.file)));
      const group =
        kind === 'folder' ? groupFor(kind, folder, path.dirname(suite.file)) : groupFor(kind, suite.name, suite.file);
      this.#suitesOfGroups.set(group.id, suite);
      for (const test of suite.cases) this.#add(group, test, suite);
    }
    for (const test of this.#onlyIncluded()) this.#add(groupFor('included', 'Included by others'), test);
    this.groups = [...groups.values()];
    this.lackBaseUrl = suites.some(({ cases }) => cases.some(lacksBaseUrl));
  }

  #onlyIncluded(): TestCase[] {
    const lists = new Set(this.all.map(({ test }) => test.rows));
    const included: TestCase[] = [];
    for (const rows of lists) {
      for (const row of includeRowsIn(rows)) {
        const test = this.#includedBy(row);
        if (test && !lists.has(test.rows)) included.push(test);
        if (test) lists.add(test.rows);
      }
    }
    return included;
  }

  #includedBy(row: Row): TestCase | undefined {
    try {
      return this.archive.include(row.target, row);
    } catch {
      // The row's finding says what is wrong.
      return undefined;
    }
  }

  get all(): ListedCase[] {
    return [...this.#byId.values()];
  }

  /** Those of all the cases, with the ones that are only included. */
  get rows(): Row[] {
    return [...new Set(this.all.map(({ test }) => test.rows))].flat();
  }

  find(id: CaseId): ListedCase | undefined {
    return this.#byId.get(id);
  }

  get(id: CaseId): ListedCase {
    const listed = this.find(id);
    if (!listed) throw new InputError('That case is no longer in the archive');
    return listed;
  }

  /** For a folder, it is that of one of its cases. */
  suiteOf(groupId: number): { suite: Suite; kind: Group['kind'] } {
    const [suite, group] = [this.#suitesOfGroups.get(groupId), this.groups.find(({ id }) => id === groupId)];
    if (!suite || !group) throw new InputError('That suite is no longer in the archive');
    return { suite, kind: group.kind };
  }

  placeOf({ caseId, before }: Spot): Place {
    return before === undefined ? { atEndOf: this.get(caseId).test.rows } : { before };
  }

  /** @param likeliest It wins where several suites list the row's case. */
  spotOf(id: RowId, likeliest?: CaseId): Spot | undefined {
    const holds = (listed?: ListedCase): boolean => listed?.test.rows.some((row) => idOf(row) === id) === true;
    const caseId = holds(this.find(likeliest ?? 0)) ? likeliest : this.all.find(holds)?.id;
    return caseId === undefined ? undefined : { caseId, before: id };
  }

  spotAt({ file, line }: SourceLocation): Spot | undefined {
    const inFile = this.all.filter(({ test }) => test.file === file);
    for (const { id, test } of inFile) {
      const row = test.rows.find((one) => one.line === line);
      if (row) return { caseId: id, before: idOf(row) };
    }
    return inFile[0] && { caseId: inFile[0].id };
  }
}
