import { builtInCatalogue } from './catalogue/index.js';
import type { Problem, Row } from './model.js';

/** For each row that opens a block: the rows that may divide it, in order, and the row that closes it. */
const BLOCKS: Record<string, { dividers?: string[]; closer: string; loop?: boolean }> = {
  if: { dividers: ['elseIf', 'else'], closer: 'endIf' },
  try: { dividers: ['catch', 'finally'], closer: 'endTry' },
  while: { closer: 'endWhile', loop: true },
  do: { closer: 'repeatIf', loop: true },
  for: { closer: 'endFor', loop: true },
  foreach: { closer: 'endForeach', loop: true },
  forJson: { closer: 'endForJson', loop: true },
  forXml: { closer: 'endForXml', loop: true },
  loadVars: { closer: 'endLoadVars', loop: true },
  function: { closer: 'endFunction' },
  script: { closer: 'endScript' },
};

const MAX_BLOCK_DEPTH = 200;

/** Indexes into the rows of a case. */
export interface Block {
  kind: string;
  start: number;
  dividers: number[];
  end: number;
}

export interface Structure {
  rows: Row[];
  /** The flow command of each row, in its usual spelling. A `break` outside any loop is a `breakpoint`. */
  flow: (string | undefined)[];
  /** The block that a row opens, divides or closes. */
  blocks: Map<number, Block>;
  labels: Map<string, number>;
  functions: Map<string, Block>;
  problems: Problem[];
}

export function flowName(command: string): string | undefined {
  const found = builtInCatalogue().find(command);
  return found?.declaration.kind === 'flow' ? found.spelling : undefined;
}

export function isLoop(kind: string): boolean {
  return BLOCKS[kind]?.loop === true;
}

/** The label that a row jumps to, if it is a jump. */
export function jumpLabel(flow: string | undefined, row: Row): string | undefined {
  if (flow === 'gotoIf') return row.value;
  return flow === 'goto' || flow === 'gotoLabel' ? row.target : undefined;
}

/** Pairs up the blocks and labels of a case, and lists what does not pair up. */
export function analyseStructure(rows: Row[]): Structure {
  const flow = rows.map(({ command }) => flowName(command));
  const structure: Structure = { rows, flow, blocks: new Map(), labels: new Map(), functions: new Map(), problems: [] };
  const open: Block[] = [];
  const complain = (index: number, message: string): void => {
    const { file = '', line = 1 } = rows[index] ?? {};
    structure.problems.push({ file, line, message });
  };

  for (const [index, row] of rows.entries()) {
    const name = flow[index];
    if (name === undefined) continue;
    if (name in BLOCKS) {
      const block: Block = { kind: name, start: index, dividers: [], end: -1 };
      if (open.push(block) > MAX_BLOCK_DEPTH) {
        complain(index, `Blocks are nested more than ${MAX_BLOCK_DEPTH} deep`);
        return structure;
      }
      structure.blocks.set(index, block);
      if (name === 'function' || name === 'script') structure.functions.set(row.target, block);
    } else if (name === 'label') {
      if (structure.labels.has(row.target)) complain(index, `The label '${row.target}' is defined twice`);
      structure.labels.set(row.target, index);
    } else if (name === 'break' || name === 'continue') {
      const inLoop = isLoop(open.findLast(({ kind }) => kind !== 'if' && kind !== 'try')?.kind ?? '');
      if (!inLoop && name === 'break') flow[index] = 'breakpoint';
      else if (!inLoop) complain(index, "'continue' is outside any loop");
    } else if (name === 'return') {
      const inFunction = open.some(({ kind }) => kind === 'function' || kind === 'script');
      if (!inFunction) complain(index, "'return' is outside any function");
    } else {
      const problem = continueBlock(structure, open, name, index);
      if (problem) complain(index, problem);
    }
  }

  for (const { kind, start } of open) complain(start, `'${kind}' has no '${BLOCKS[kind]?.closer}'`);
  for (const [index, row] of rows.entries()) {
    const label = jumpLabel(flow[index], row);
    if (label !== undefined && !structure.labels.has(label) && !/\$\{|^javascript\{/.test(label)) {
      complain(index, `There is no label '${label}' in this case`);
    }
  }
  return structure;
}

/** Takes a row that may divide or close the innermost block. Gives what is wrong with it. */
function continueBlock(structure: Structure, open: Block[], name: string, index: number): string | undefined {
  const owner = Object.entries(BLOCKS).find(([, { dividers, closer }]) => closer === name || dividers?.includes(name));
  if (!owner) return undefined;
  const [kind, { dividers = [], closer }] = owner;
  const block = open.at(-1);
  if (block?.kind !== kind) {
    const stillOpen = block && `: the '${block.kind}' on line ${structure.rows[block.start]?.line} is still open`;
    return `'${name}' has no '${kind}'${stillOpen ?? ''}`;
  }
  structure.blocks.set(index, block);
  if (name === closer) {
    block.end = index;
    open.pop();
    return undefined;
  }
  const previous = structure.flow[block.dividers.at(-1) ?? -1];
  block.dividers.push(index);
  const inOrder =
    previous === undefined || previous === 'elseIf' || dividers.indexOf(previous) < dividers.indexOf(name);
  return inOrder ? undefined : `'${name}' cannot follow '${previous}'`;
}
