import { type Structure, jumpLabel, roleAt } from '../../language/blocks.js';

/** A row, or a block with the rows between each of its own. Numbers are indexes of rows. */
export interface Node {
  index: number;
  /** For a block: each dividing or opening row, with what follows it. */
  arms?: { index: number; body: Node[] }[];
  end?: number;
}

export function treeOf(structure: Structure, start: number, end: number): Node[] {
  const nodes: Node[] = [];
  for (let index = start; index < end; index++) {
    const block = structure.blocks.get(index);
    if (block?.start !== index) nodes.push({ index });
    else {
      const heads = [index, ...block.dividers];
      nodes.push({
        index,
        end: block.end,
        arms: heads.map((head, arm) => ({
          index: head,
          body: treeOf(structure, head + 1, heads[arm + 1] ?? block.end),
        })),
      });
      index = block.end;
    }
  }
  return nodes;
}

/** The index of the row that a row jumps to, if it is a jump. */
export function destinationOf(structure: Structure, index: number): number | undefined {
  const { rows, labels } = structure;
  const row = rows[index];
  if (!row) return undefined;
  if (roleAt(structure, index) === 'skip')
    return /^\d*$/.test(row.target) ? Math.min(index + 1 + Number(row.target || 1), rows.length) : undefined;
  return labels.get(jumpLabel(structure, index) ?? '\0');
}

/** A stretch of siblings that a jump leaves by its end (`block`) or goes back to the start of (`loop`). */
export interface Region {
  kind: 'block' | 'loop';
  /** Positions among the siblings, from `from` up to and not including `to`. */
  from: number;
  to: number;
  destination: number;
  /** The rows that jump. */
  jumps: number[];
}

/**
 * The regions that the jumps among some siblings need, stretched until they nest, outermost first. Gives nothing where a
 * jump leads into the middle of a loop, which no nesting can express.
 */
export function regionsOf(structure: Structure, nodes: Node[], end: number): Region[] | undefined {
  const positions = new Map([...nodes.map(({ index }, position) => [index, position] as const), [end, nodes.length]]);
  const regions = new Map<string, Region>();
  for (const [position, node] of nodes.entries()) {
    for (let index = node.index; index <= (node.end ?? node.index); index++) {
      const destination = destinationOf(structure, index) ?? -1;
      const at = positions.get(destination);
      if (at === undefined) continue;
      const kind = at > position ? 'block' : 'loop';
      const region = regions.get(kind + at) ?? { kind, from: Math.min(position, at), to: at, destination, jumps: [] };
      if (kind === 'loop') region.to = position + 1;
      region.jumps.push(index);
      regions.set(kind + at, region);
    }
  }
  const all = [...regions.values()];
  for (let isStable = false; !isStable;) {
    isStable = true;
    for (const first of all) {
      for (const second of all.filter(({ from, to }) => first.from < from && from < first.to && first.to < to)) {
        if (second.kind === 'block') second.from = first.from;
        else if (first.kind === 'loop') first.to = second.to;
        else return undefined;
        isStable = false;
      }
    }
  }
  return all.sort((a, b) => a.from - b.from || b.to - a.to || Number(a.kind === 'loop') - Number(b.kind === 'loop'));
}
