import { randomUUID } from 'node:crypto';
import { type ArrayExpression, type Expression, type ObjectExpression, type Property, parseExpressionAt } from 'acorn';
import { InputError } from '../../language/errors.js';
import { CELL_NAMES, type Cells, type Row } from '../../language/model.js';
import { codeOf } from '../../language/text.js';
import type { Span } from '../../load/markup.js';
import { type CommentOrigin, originOf } from '../../load/readers/origins.js';
import { escapeSideCell, unescapeSideCell } from '../../load/readers/side.js';
import type { Gap, Layout, Splice } from './layout.js';
import { hasLineBreak } from './spacing.js';

/** The members of a command, in the order of Selenium IDE. */
const USUAL_KEYS = ['id', 'comment', 'command', 'target', 'targets', 'value'];

interface Command {
  node: ObjectExpression;
  list: ArrayExpression;
  index: number;
}

function membersOf({ properties }: ObjectExpression): Property[] {
  return properties as Property[];
}

function keyOf({ key }: Property): string {
  return key.type === 'Literal' ? String(key.value) : '';
}

export function valueOf(object: Expression, key: string): Expression | undefined {
  return membersOf(object as ObjectExpression).findLast((member) => keyOf(member) === key)?.value;
}

function cellJson(cell: string): string {
  return JSON.stringify(escapeSideCell(cell));
}

/** The JSON of today's Selenium IDE. It is parsed as JavaScript, because `JSON.parse` gives no offsets. */
export class SideLayout implements Layout {
  readonly hasPatterns = false;
  readonly hasLineBreaks = true;
  readonly #lists: ArrayExpression[];
  readonly #commands: Command[];

  /** @param text The reader has accepted it, so its tests and their commands are lists of objects. */
  constructor(private readonly text: string) {
    const project = parseExpressionAt(text, 0, { ecmaVersion: 'latest' });
    const tests = (valueOf(project, 'tests') as ArrayExpression).elements as Expression[];
    this.#lists = tests.map((test) => valueOf(test, 'commands') as ArrayExpression);
    this.#commands = this.#lists.flatMap((list) =>
      list.elements.map((node, index) => ({ node: node as ObjectExpression, list, index })),
    );
  }

  #commandOf(row: Row): Command {
    return this.#commands[originOf(row) as number] as Command;
  }

  cellsOf(row: Row): Cells {
    const { node } = this.#commandOf(row);
    const [command = '', target = '', value = ''] = CELL_NAMES.map((name) => {
      const cell = valueOf(node, name);
      return unescapeSideCell(cell?.type === 'Literal' ? cell.value : undefined);
    });
    return { command, target, value };
  }

  spanOf(row: Row): Span {
    const { start, end } = this.#commandOf(row).node;
    return { start, end };
  }

  #set({ node }: Command, key: string, json: string): Splice {
    const old = valueOf(node, key);
    if (old) return { start: old.start, end: old.end, pieces: [json] };
    const afterLast = membersOf(node).at(-1)?.end ?? 0;
    const { comma, colon } = this.#punctuationOf(node);
    return { start: afterLast, end: afterLast, pieces: [`${comma}"${key}"${colon}${json}`] };
  }

  change(row: Row, changes: Partial<Cells>): Splice[] {
    return CELL_NAMES.flatMap((name) => {
      const wanted = changes[name];
      return wanted === undefined ? [] : this.#set(this.#commandOf(row), name, cellJson(wanted));
    });
  }

  /** A command has room for one comment. */
  addComment(row: Row, text: string): Splice[] {
    const command = this.#commandOf(row);
    const old = valueOf(command.node, 'comment');
    const texts = [old?.type === 'Literal' ? old.value : '', text].filter(Boolean);
    return [this.#set(command, 'comment', JSON.stringify(texts.join('. ')))];
  }

  changeComment({ start, isMember }: CommentOrigin, text: string): Splice[] {
    const command = this.#commands[start] as Command;
    if (isMember) return [this.#set(command, 'comment', JSON.stringify(text))];
    if (text !== '') throw new InputError('This is a row that has been commented out. Uncomment it to change it');
    return [{ ...this.#withComma(command), pieces: [] }];
  }

  commentOut(row: Row): Splice[] {
    return this.change(row, { command: `//${this.cellsOf(row).command}` });
  }

  commentIn({ start }: CommentOrigin, cells: Cells): Splice[] {
    const command = this.#commands[start] as Command;
    const unskipping = valueOf(command.node, 'skip') ? [this.#set(command, 'skip', 'false')] : [];
    return [this.#set(command, 'command', cellJson(cells.command)), ...unskipping];
  }

  spanToRemove(row: Row): Span {
    return this.#withComma(this.#commandOf(row));
  }

  #withComma({ node, list, index }: Command): Span {
    const [previous, next] = [list.elements[index - 1], list.elements[index + 1]];
    if (previous) return { start: previous.end, end: node.end };
    return next ? { start: node.start, end: next.start } : { start: list.start + 1, end: list.end - 1 };
  }

  #punctuationOf(node: ObjectExpression): Record<'open' | 'colon' | 'comma' | 'close', string> {
    const members = membersOf(node);
    const [first, second] = members as [Property, Property?];
    const open = this.text.slice(node.start, first.start);
    return {
      open,
      colon: this.text.slice(first.key.end, first.value.start),
      comma: second ? this.text.slice(first.end, second.start) : `,${open.slice(1)}`,
      close: this.text.slice(members.at(-1)?.end, node.end),
    };
  }

  /** What is the model's own, such as the window that it opens, is left out. */
  write(cells: Cells, model?: Row): string {
    const node = model && this.#commandOf(model).node;
    const keys = node ? membersOf(node).map(keyOf) : USUAL_KEYS;
    const { open, colon, comma, close } = node
      ? this.#punctuationOf(node)
      : { open: '{', colon: ': ', comma: ', ', close: '}' };
    const values = new Map([
      ['id', `"${randomUUID()}"`],
      ['comment', '""'],
      ['targets', '[]'],
      ...CELL_NAMES.map((name): [string, string] => [name, cellJson(cells[name])]),
    ]);
    const written = [...new Set([...keys, ...CELL_NAMES])].filter((key) => values.has(key));
    return open + written.map((key) => `"${key}"${colon}${values.get(key)}`).join(comma) + close;
  }

  #separatorAt(row: Row): string {
    const { node, list, index } = this.#commandOf(row);
    const [one, next] = list.elements.slice(Math.max(index - 1, 0));
    if (one && next) return this.text.slice(one.end, next.start);
    const indentation = this.text.slice(list.start + 1, node.start);
    const isAsInIde = indentation === '' && hasLineBreak(this.text.slice(node.start, node.end));
    return isAsInIde ? ', ' : `,${indentation}`;
  }

  gapAfter(row: Row): Gap {
    return { offset: this.spanOf(row).end, lead: this.#separatorAt(row), trail: '' };
  }

  gapBefore(row: Row): Gap {
    return { offset: this.spanOf(row).start, lead: '', trail: this.#separatorAt(row) };
  }

  /** A case whose commands are all comments has no rows either. */
  gapInEmptyCase(caseIndex: number): Gap {
    const { start, elements } = this.#lists[caseIndex] as ArrayExpression;
    const last = elements.at(-1);
    return last ? { offset: last.end, lead: ', ', trail: '' } : { offset: start + 1, lead: '', trail: '' };
  }

  spell(character: string): string {
    return character.replace(/[^]/g, codeOf);
  }
}
