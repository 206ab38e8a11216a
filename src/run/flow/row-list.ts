import { type Structure, analyseStructure } from '../../language/blocks.js';
import { InputError } from '../../language/errors.js';
import type { Row } from '../../language/model.js';

/** The SelBlocks functions that a suite's cases have defined: by name, the list that holds each. */
export type Functions = Map<string, RowList>;

interface Surroundings {
  archive: { readonly revision: number };
  functions: Functions;
}

/** The rows of a case, an included file or a rollup. Their blocks are paired up again after each edit. */
export class RowList {
  #structure?: Structure;
  #revision?: number;

  /** @param asRun Gives the row that runs in the place of a written one. */
  constructor(
    readonly written: readonly Row[],
    private readonly surroundings: Surroundings,
    private readonly asRun: (row: Row) => Row = (row) => row,
  ) {}

  /** It has a copy of the list, so that a frame can still tell where it stood once the list has been edited. */
  get structure(): Structure {
    const { revision } = this.surroundings.archive;
    if (!this.#structure || this.#revision !== revision)
      this.#structure = analyseStructure(this.written.map(this.asRun));
    this.#revision = revision;
    return this.#structure;
  }

  /**
   * Checks that blocks and labels pair up, and makes the functions among the rows known to the suite.
   * @param earlier What was admitted before an edit. Other rows may have redefined its functions since.
   */
  admit(earlier?: Structure): Structure {
    const { structure } = this;
    const [problem] = structure.problems;
    if (problem) throw new InputError(problem.message, problem);
    for (const name of structure.functions.keys())
      if (!earlier?.functions.has(name)) this.surroundings.functions.set(name, this);
    return structure;
  }
}
