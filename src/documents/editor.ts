import { InputError } from '../language/errors.js';
import { type RowId, newId } from '../language/ids.js';
import type { Cells } from '../language/model.js';
import type { Archive, ReadFile } from '../load/archive.js';
import { reverseOf } from './bytes.js';
import { Document, type Place } from './document.js';
import type { CommentPosition, IdentifiedRow, Position, Version } from './version.js';

/** One edit of one file. */
export interface Change {
  readonly kind: 'change' | 'insert' | 'delete' | 'move';
  readonly ids: RowId[];
  readonly document: Document;
  /** Why it was made. */
  reason?: string;
  /** It takes back the earlier changes of its rows. */
  readonly isRestoring?: true;
  apply(version: Version): Version;
}

interface Done {
  change: Change;
  /** The same for changes that one undo takes back together. */
  step: object;
  /** What was on disk when it was made. */
  saved: Version;
  revert(version: Version): Version;
}

/**
 * Edits the rows of an archive. An edit reaches the rows that run at once, and the disk only when it is saved.
 * One that the file's format cannot hold throws an `InputError`, and changes nothing.
 */
export class Editor {
  readonly #byFile = new Map<string, Document>();
  readonly #byIdentity = new Map<string, Document>();
  #history: Done[] = [];
  /** The steps that have been undone, the latest last. */
  #undone: Change[][] = [];
  #openStep?: { reason?: string };

  /** @param options With `keepsLines`, rows go on naming the lines that they have on disk. */
  constructor(
    private readonly archive: Archive,
    private readonly options: { keepsLines?: boolean } = {},
  ) {
    archive.onRead((read) => this.#add(read));
  }

  #add(read: ReadFile): void {
    const { catalogue, encoding } = this.archive;
    let document = this.#byIdentity.get(read.identity);
    if (document?.saved.bytes.equals(read.bytes)) document.addRows(read);
    else document = new Document(read, { catalogue, encoding }, this.options.keepsLines === true);
    this.#byIdentity.set(read.identity, document);
    this.#byFile.set(read.file, document);
  }

  /** The files of cases that have been read so far. */
  get files(): string[] {
    return [...this.#byFile.keys()];
  }

  documentOf(file: string): Document | undefined {
    return this.#byFile.get(file);
  }

  get unsaved(): Document[] {
    return [...new Set(this.#byFile.values())].filter(({ isSaved }) => !isSaved);
  }

  #holderOf(id: RowId): Document {
    for (const document of this.#byFile.values())
      if (document.current.ids.some((ids) => ids.includes(id))) return document;
    throw new InputError('This row is not written in a file. A rollup, or the row before it, has made it');
  }

  #locate(place: Place): { document: Document; position: Position } {
    for (const document of this.#byFile.values()) {
      const position = document.positionOf(place);
      if (position) return { document, position };
    }
    throw new InputError('This place is in no file. A rollup has made the rows here');
  }

  documentAt(place: Place): Document {
    return this.#locate(place).document;
  }

  /** @param cells As an author would write them in this file. */
  change(id: RowId, cells: Partial<Cells>): Change {
    const document = this.#holderOf(id);
    return this.#do({ kind: 'change', ids: [id], document, apply: (version) => version.changed(id, cells) });
  }

  insert(place: Place, rows: Cells[]): Change {
    const { document, position } = this.#locate(place);
    const ids = rows.map(newId);
    const apply = (first: Version): Version =>
      rows.reduce((version, cells, index) => version.inserted(ids[index] as RowId, cells, position), first);
    return this.#do({ kind: 'insert', ids, document, apply });
  }

  delete(id: RowId): Change {
    return this.#do({
      kind: 'delete',
      ids: [id],
      document: this.#holderOf(id),
      apply: (version) => version.removed(id),
    });
  }

  /**
   * Puts rows in the place of one. It stays, with what else its file holds of it, if one of them has its id.
   * @param id A row that no other change has touched, so that this one can be withdrawn alone.
   */
  replace(id: RowId, rows: IdentifiedRow[]): Change {
    const document = this.#holderOf(id);
    for (const row of rows) document.origins.set(row.id, id);
    const apply = (version: Version): Version => version.replaced(id, rows);
    return this.#do({ kind: 'change', ids: [...new Set([id, ...rows.map((row) => row.id)])], document, apply });
  }

  move(id: RowId, place: Place): Change {
    const { document, position } = this.#locate(place);
    if (document !== this.#holderOf(id)) throw new InputError('A row can move only within its own file');
    return this.#do({ kind: 'move', ids: [id], document, apply: (version) => version.moved(id, position) });
  }

  /** Puts a comment straight above a row. */
  comment(id: RowId, text: string): Change {
    const apply = (version: Version): Version => version.commented(id, text);
    return this.#do({ kind: 'change', ids: [id], document: this.#holderOf(id), apply });
  }

  /** @param index Among the comments at the place. An empty text removes it. */
  changeComment(place: Place, index: number, text: string): Change {
    const { document, position } = this.#locate(place);
    const apply = (version: Version): Version => version.withComment({ ...position, index }, text);
    return this.#do({ kind: 'change', ids: [], document, apply });
  }

  commentOut(id: RowId): Change {
    const apply = (version: Version): Version => version.commentedOut(id);
    return this.#do({ kind: 'delete', ids: [id], document: this.#holderOf(id), apply });
  }

  /** Puts a row in the place of a comment. */
  commentIn(place: Place, index: number, cells: Cells): Change {
    const { document, position } = this.#locate(place);
    const [id, at]: [RowId, CommentPosition] = [newId(), { ...position, index }];
    return this.#do({ kind: 'insert', ids: [id], document, apply: (version) => version.commentedIn(id, cells, at) });
  }

  /** Gives a document another version, which lacks the edits of some rows. */
  restore(document: Document, { bytes, ids: allIds }: Version, ids: RowId[]): Change {
    const apply = (version: Version): Version => version.with(bytes, allIds);
    return this.#do({ kind: 'change', ids, document, isRestoring: true, apply });
  }

  /** Why the unsaved changes of a document's rows were made, the earliest reason first. */
  reasonsIn(document: Document): Map<RowId, string[]> {
    const reasons = new Map<RowId, string[]>();
    for (const { change } of this.#history.filter(({ saved }) => saved === document.saved)) {
      for (const id of change.ids) {
        if (change.isRestoring) reasons.delete(id);
        else if (change.reason) reasons.set(id, [...(reasons.get(id) ?? []), change.reason]);
      }
    }
    return reasons;
  }

  /** Makes one step of all the changes that `work` makes. If it throws, none of them stays. */
  together<Result>(work: () => Result, reason?: string): Result {
    const [step, undone] = [(this.#openStep = { reason }), this.#undone];
    try {
      return work();
    } catch (error) {
      if (this.#history.at(-1)?.step === step) this.undo();
      this.#undone = undone;
      throw error;
    } finally {
      this.#openStep = undefined;
    }
  }

  get canUndo(): boolean {
    return this.#history.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** Takes back the latest step, even a saved one, and gives its first change. Gives nothing if there is none. */
  undo(): Change | undefined {
    const { step } = this.#history.at(-1) ?? {};
    const dones = this.#history.splice(this.#history.findLastIndex((done) => done.step !== step) + 1);
    for (const { change, revert } of dones.toReversed()) this.#adopt(change.document, revert(change.document.current));
    if (dones.length > 0) this.#undone = [...this.#undone, dones.map(({ change }) => change)];
    return dones[0]?.change;
  }

  redo(): Change | undefined {
    const [changes = [], earlier] = [this.#undone.at(-1), this.#undone.slice(0, -1)];
    this.together(() => changes.forEach((change) => this.#do(change)));
    this.#undone = earlier;
    return changes[0];
  }

  /** Lets go of a file and its edits, so that the archive reads it anew. */
  forget(file: string): void {
    const document = this.#byFile.get(file);
    const names = this.files.filter((name) => document && this.#byFile.get(name) === document);
    for (const name of [file, ...names]) {
      this.#byFile.delete(name);
      this.archive.forget(name);
    }
    for (const [identity, known] of this.#byIdentity) if (known === document) this.#byIdentity.delete(identity);
    this.#history = this.#history.filter(({ change }) => change.document !== document);
    this.#undone = this.#undone.filter((changes) => changes.every((change) => change.document !== document));
  }

  /** Takes back one change or replacement. Later ones are made afresh, so that its cells get their very bytes back. */
  withdraw(change: Change): void {
    const index = this.#history.findIndex((done) => done.change === change);
    if (index < 0) return;
    const { document } = change;
    const undone = this.#history.slice(index).filter((done) => done.change.document === document);
    let version = undone.reduceRight((later, { revert }) => revert(later), document.current);
    this.#history.splice(index, 1);
    for (const done of undone.slice(1)) {
      const next = done.change.apply(version);
      done.revert = revertTo(version, next);
      version = next;
    }
    this.#adopt(document, version);
  }

  #do(change: Change): Change {
    const before = change.document.current;
    const after = change.apply(before);
    change.reason ??= this.#openStep?.reason;
    this.#history.push({
      change,
      step: this.#openStep ?? {},
      saved: change.document.saved,
      revert: revertTo(before, after),
    });
    this.#undone = [];
    this.#adopt(change.document, after);
    return change;
  }

  #adopt(document: Document, version: Version): void {
    document.adopt(version);
    this.archive.revision++;
  }
}

/** The history holds no whole versions, since a repair may make a thousand changes to one large file. */
function revertTo({ bytes, ids }: Version, after: Version): Done['revert'] {
  const restore = reverseOf(bytes, after.bytes);
  return (version) => version.with(restore(version.bytes), ids);
}
