import { BREAKPOINT, flowCommands } from './catalogue/flow.js';
import { flowCommandOf } from './catalogue/index.js';
import type { BlockShape, FlowRole } from './catalogue/traits.js';
import type { CommandDeclaration } from './catalogue/types.js';
import type { Problem, Row } from './model.js';
import { isComputed } from './variables.js';

const MAX_BLOCK_DEPTH = 200;

/** The numbers are indexes into the rows of a case. */
export interface Block {
  /** The name of the command that opens it. */
  opener: string;
  shape: BlockShape;
  start: number;
  dividers: number[];
  end: number;
}

export interface Structure {
  rows: Row[];
  /** The flow command of each row that has one. A `break` outside any loop is a `breakpoint`. */
  flow: (CommandDeclaration | undefined)[];
  /** The block that a row opens, divides or closes. */
  blocks: Map<number, Block>;
  labels: Map<string, number>;
  functions: Map<string, Block>;
  problems: Problem[];
}

export function roleAt({ flow }: Structure, index: number): FlowRole | undefined {
  return flow[index]?.traits.role;
}

/** The label that a row jumps to, if it is a jump. */
export function jumpLabel(structure: Structure, index: number): string | undefined {
  const role = roleAt(structure, index);
  const row = structure.rows[index];
  if (role === 'jump-if') return row?.value;
  return role === 'jump' ? row?.target : undefined;
}

function isPartOf(shape: BlockShape | undefined, { name }: CommandDeclaration): boolean {
  return shape?.closer === name || shape?.dividers?.includes(name) === true;
}

/** A command that opens the kind of block which this one divides or closes. */
function openerFor(command: CommandDeclaration): CommandDeclaration | undefined {
  return flowCommands.find(({ traits }) => isPartOf(traits.opensBlock, command));
}

/** Goes through the rows once, and keeps the blocks that are still open. */
class BlockMatcher {
  readonly #open: Block[] = [];

  constructor(private readonly structure: Structure) {}

  matchAll(): void {
    const { rows, flow } = this.structure;
    for (const [index, row] of rows.entries()) {
      const command = flow[index];
      if (command) this.#take(command, row, index);
      if (this.#open.length > MAX_BLOCK_DEPTH)
        return this.#complain(index, `Blocks are nested more than ${MAX_BLOCK_DEPTH} deep`);
    }
    for (const { opener, shape, start } of this.#open) this.#complain(start, `'${opener}' has no '${shape.closer}'`);
    for (const index of rows.keys()) this.#checkJump(index);
  }

  #take(command: CommandDeclaration, row: Row, index: number): void {
    const { opensBlock, role } = command.traits;
    if (opensBlock)
      this.#openBlock({ opener: command.name, shape: opensBlock, start: index, dividers: [], end: -1 }, row);
    else if (role === 'label') this.#addLabel(row.target, index);
    else if (role === 'break' && !this.#isInLoop) this.structure.flow[index] = BREAKPOINT;
    else if (role === 'continue' && !this.#isInLoop) this.#complain(index, "'continue' is outside any loop");
    else if (role === 'return' && !this.#isInFunction) this.#complain(index, "'return' is outside any function");
    else this.#continueBlock(command, index);
  }

  /** A loop round a function is not the loop of the rows in that function. */
  get #isInLoop(): boolean {
    const innermost = this.#open.findLast(({ shape }) => shape.purpose === 'loop' || shape.purpose === 'function');
    return innermost?.shape.purpose === 'loop';
  }

  get #isInFunction(): boolean {
    return this.#open.some(({ shape }) => shape.purpose === 'function');
  }

  #openBlock(block: Block, row: Row): void {
    this.#open.push(block);
    this.structure.blocks.set(block.start, block);
    if (block.shape.purpose === 'function') this.structure.functions.set(row.target, block);
  }

  #addLabel(label: string, index: number): void {
    if (this.structure.labels.has(label)) this.#complain(index, `The label '${label}' is defined twice`);
    this.structure.labels.set(label, index);
  }

  /** Takes a row that may divide or close the innermost block. */
  #continueBlock(command: CommandDeclaration, index: number): void {
    const opener = openerFor(command);
    if (!opener) return;
    const block = this.#open.at(-1);
    if (!block || !isPartOf(block.shape, command)) {
      const stillOpen =
        block && `: the '${block.opener}' on line ${this.structure.rows[block.start]?.line} is still open`;
      return this.#complain(index, `'${command.name}' has no '${opener.name}'${stillOpen ?? ''}`);
    }
    this.structure.blocks.set(index, block);
    if (command.name !== block.shape.closer) return this.#divide(block, command, index);
    block.end = index;
    this.#open.pop();
  }

  #divide(block: Block, command: CommandDeclaration, index: number): void {
    const previous = this.structure.flow[block.dividers.at(-1) ?? -1];
    block.dividers.push(index);
    if (!previous || previous.traits.role === 'else-if') return;
    const order = block.shape.dividers ?? [];
    if (order.indexOf(previous.name) >= order.indexOf(command.name))
      this.#complain(index, `'${command.name}' cannot follow '${previous.name}'`);
  }

  #checkJump(index: number): void {
    const label = jumpLabel(this.structure, index);
    if (label === undefined || isComputed(label) || this.structure.labels.has(label)) return;
    this.#complain(index, `There is no label '${label}' in this case`);
  }

  #complain(index: number, message: string): void {
    const { file = '', line = 1 } = this.structure.rows[index] ?? {};
    this.structure.problems.push({ file, line, message });
  }
}

/** Pairs up the blocks and labels of a case, and lists what does not pair up. */
export function analyseStructure(rows: Row[]): Structure {
  const flow = rows.map(({ command }) => flowCommandOf(command));
  const structure: Structure = { rows, flow, blocks: new Map(), labels: new Map(), functions: new Map(), problems: [] };
  new BlockMatcher(structure).matchAll();
  return structure;
}
