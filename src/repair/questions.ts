import { idOf } from '../language/ids.js';
import { type Cells, type Row, formatCells, haveSameCells } from '../language/model.js';
import { type Break, type Proposal, isElementKey } from './breaks/break.js';
import { effectOnCheck } from './check-effects.js';
import type { Drafts } from './drafts.js';
import type { Content, Question, Spot, Suggestion } from './findings.js';
import { tripleOf } from './rows.js';
import { isTwinOf, keysOf } from './twin-rows.js';

/** A break that nobody has mended. */
export interface OpenBreak extends Break {
  /** The rows that earlier drafts had put round the broken one. They may have been taken back since. */
  around: [before: Cells[], after: Cells[]];
  /** One that has had no fair try. */
  answer?: Cells[];
}

export function opened(broken: Break, drafts: Drafts): OpenBreak {
  const group = drafts.groupOf(broken.row);
  const at = group.findIndex(({ id }) => id === idOf(broken.row));
  const cells = group.map((one) => one.cells);
  return { ...broken, around: at < 0 ? [[], []] : [cells.slice(0, at), cells.slice(at + 1)] };
}

/** Words a break in terms of the files on disk, where a later round looks for its row. */
export class QuestionWriter {
  constructor(
    private readonly drafts: Drafts,
    private readonly hasRun: (row: Row) => boolean,
  ) {}

  /** The rows round the broken one, unless they have been saved and so are no part of its edit. */
  #around({ row, around }: OpenBreak): OpenBreak['around'] {
    const { baseline: saved } = this.drafts.documentOf(row);
    const ids = saved.ids.flat();
    const at = ids.indexOf(idOf(row));
    const [before, after] = around;
    const isSaved = [...before, undefined, ...after].every(
      (cells, offset) => !cells || haveSameCells(saved.cellsOf(ids[at - before.length + offset] ?? -1), cells),
    );
    return at >= 0 && isSaved && this.drafts.draftsOf(row).length === 0 ? [[], []] : around;
  }

  #alone(broken: OpenBreak): Question {
    const { row, key, kind, problem, picture } = broken;
    const [before, after] = this.#around(broken);
    const groupOf = (rows: Cells[]): Cells[] => [...before, ...rows, ...after];
    const proposals = broken.proposeAgain?.() ?? broken.proposals;
    const own = this.drafts.cellsOf(row);
    const typed = broken.cell ? [{ ...own, [broken.cell]: `${own[broken.cell]}?` }] : [];
    const cell = this.drafts.cellThatMakes(row, groupOf(proposals[0]?.rows ?? typed));
    const contentOf = (rows: Cells[]): Content => {
      const isText = cell !== 'row' && this.drafts.cellThatMakes(row, groupOf(rows)) === cell;
      return isText ? (rows[0]?.[cell] ?? '') : groupOf(rows).map(tripleOf);
    };
    const suggestionOf = ({ rows, reason, blanks, picture }: Proposal): Suggestion => ({
      to: contentOf(rows),
      reason,
      check: effectOnCheck(this.drafts.savedCellsOf(row), groupOf(rows), isElementKey(key)),
      blanks: blanks?.map((blank) => ({ ...blank, row: blank.row + before.length })),
      picture,
    });
    return {
      ...this.drafts.spotOf(row, cell),
      row: this.drafts.captionOf(row),
      from: this.drafts.contentAt(row, cell),
      kind,
      break: key,
      problem,
      candidates: proposals.map(suggestionOf),
      also: [],
      unreached: [],
      rows: 1,
      answer: broken.answer && contentOf(broken.answer),
      picture,
    };
  }

  /** The rows that no edit or question is about, by each key of a break that they could have. */
  #untouchedRows(breaks: Break[]): Map<string, Row[]> {
    const { drafts } = this;
    const known = new Set(breaks.map(({ row }) => row));
    const byKey = new Map<string, Row[]>();
    for (const row of drafts.files.flatMap((file) => drafts.rowsOf(file))) {
      if (known.has(row) || drafts.draftsOf(row).length > 0) continue;
      const cells = drafts.cellsOf(row);
      for (const key of [...keysOf(cells), formatCells(cells)]) {
        if (!byKey.has(key)) byKey.set(key, []);
        byKey.get(key)?.push(row);
      }
    }
    return byKey;
  }

  /** Adds the rows that have not shown the break, and that the answer may serve all the same. */
  #withRelatives(question: Question, broken: Break, untouched: Map<string, Row[]>): Question {
    const alike = untouched.get(broken.key) ?? untouched.get(formatCells(this.drafts.savedCellsOf(broken.row))) ?? [];
    const twins = alike.filter((row) => isTwinOf(broken.key, this.drafts.cellsOf(row)));
    const unreached = broken.isOfPage ? [] : alike.filter((row) => !twins.includes(row) && !this.hasRun(row));
    const twinSpot = (row: Row): Question['also'][0] => ({ ...this.drafts.spotOf(row, question.cell), isTwin: true });
    const also = [...question.also, ...twins.map(twinSpot)];
    const placeOf = ({ file, line }: Spot): Question['unreached'][0] => ({ file, line });
    return {
      ...question,
      also,
      unreached: unreached.map((row) => placeOf(this.drafts.spotOf(row, 'row'))),
      rows: 1 + also.length + unreached.length,
    };
  }

  /** One question for each break, however many rows have it. */
  questionsAbout(breaks: OpenBreak[]): Question[] {
    const byBreak = new Map<string, { question: Question; first: Break }>();
    for (const broken of breaks.filter(({ row }) => this.drafts.originalOf(row))) {
      const question = this.#alone(broken);
      const { file, line, position, cell, from, candidates, answer } = question;
      const key = JSON.stringify([broken.key, from, candidates[0]?.to, answer]);
      const known = byBreak.get(key);
      if (known) known.question.also.push({ file, line, position, cell });
      else byBreak.set(key, { question, first: broken });
    }
    const untouched = byBreak.size > 0 ? this.#untouchedRows(breaks) : new Map<string, Row[]>();
    return [...byBreak.values()].map(({ question, first }) => this.#withRelatives(question, first, untouched));
  }
}
