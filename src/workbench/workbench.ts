import type { Document, FileChange, Place } from '../documents/document.js';
import { type Change, Editor } from '../documents/editor.js';
import { InputError } from '../language/errors.js';
import type { RowId } from '../language/ids.js';
import type { Cells, Suite } from '../language/model.js';
import { maskCredentials } from '../language/urls.js';
import { Archive } from '../load/archive.js';
import type { Repaired } from '../repair/run.js';
import type { RunOptions } from '../run/options.js';
import { type RunExtras, runSuites } from '../run/run.js';
import type * as Api from './api.js';
import { refuseUnknownCommands } from './commands.js';
import { DebugSession } from './debug-session.js';
import { askingIn } from './question-page.js';
import { recordCase } from './recording/new-case.js';

export interface WorkbenchSetting extends Pick<RunExtras, 'archive' | 'launching' | 'triesPerRow'> {
  /** They must have come from the archive. */
  suites?: Suite[];
  /** Edited rows go on naming the lines that they have on disk. */
  keepsLines?: boolean;
}

function save(document: Document): Api.SavedFile {
  const { file, current } = document;
  const lines = current.ids.flat().flatMap((id) => (document.isUnsaved(id) ? (current.rowOf(id)?.line ?? []) : []));
  try {
    document.save();
    return { file, lines };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { file, lines, refusal: error.message };
  }
}

class OpenWorkbench implements Api.Workbench {
  readonly #archive: Archive;
  readonly #suites: Suite[];
  readonly #editor: Editor;
  readonly #breakpoints = new Set<RowId>();
  #debugging?: DebugSession;

  constructor(private readonly setting: WorkbenchSetting) {
    this.#archive = setting.archive ?? new Archive();
    this.#suites = setting.suites ?? [];
    this.#editor = new Editor(this.#archive, setting);
  }

  change(id: RowId, cells: Cells): void {
    this.#write(() => this.#editor.change(id, cells));
  }

  insert(place: Place, rows: Cells[]): RowId[] {
    return this.#write(() => this.#editor.insert(place, rows));
  }

  #write(edit: () => Change): RowId[] {
    const catalogue = this.#debugging?.parts?.suite.scripts.catalogue ?? this.#archive.catalogue;
    return this.#editor.together(() => {
      const { document, ids } = edit();
      refuseUnknownCommands(document, ids, catalogue);
      return ids;
    });
  }

  delete(id: RowId): void {
    this.#editor.delete(id);
  }

  move(id: RowId, place: Place): void {
    this.#editor.move(id, place);
    this.#debugging?.pause?.noteMove(id);
  }

  undo(): Change | undefined {
    return this.#editor.undo();
  }

  get unsaved(): FileChange[] {
    return this.#editor.unsaved.map(({ change }) => change);
  }

  save(): Api.SavedFile[] {
    return this.#editor.unsaved.map(save);
  }

  async debug(options: RunOptions & Api.DebugOptions, client: Api.DebugClient): ReturnType<Api.Workbench['debug']> {
    const session = new DebugSession(this.#editor, this.#breakpoints, options, client);
    this.#debugging = session;
    const signal = AbortSignal.any([session.quitting.signal, ...(options.signal ? [options.signal] : [])]);
    // A person takes as long as they need, and looks at one browser.
    const result = await runSuites(
      this.#suites,
      { ...options, signal, parallel: 1, maxTime: 0 },
      { ...this.setting, listeners: [session], controllerFor: (parts) => session.startCase(parts) },
    );
    return { result, wasQuit: session.quitting.signal.aborted && !options.signal?.aborted };
  }

  toggleBreakpoint(id: RowId): boolean {
    const wasSet = this.#breakpoints.delete(id);
    if (!wasSet) this.#breakpoints.add(id);
    return !wasSet;
  }

  interrupt(): void {
    this.#debugging?.interrupt();
  }

  mask(text: string): string {
    return this.#debugging?.parts?.secrets.mask(text) ?? maskCredentials(text);
  }

  async repair(options: RunOptions, { ask, ...request }: Api.RepairRequest): Promise<Repaired> {
    const { repairSuites } = await import('../repair/run.js');
    return repairSuites(this.#suites, this.#archive, this.#editor, options, {
      ...request,
      ask: ask && askingIn(this.#editor, ask),
    });
  }

  readonly recordCase = recordCase;
}

export function openWorkbench(setting: WorkbenchSetting = {}): Api.Workbench {
  return new OpenWorkbench(setting);
}
