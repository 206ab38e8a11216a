import { type Block, type Structure, roleAt } from '../../language/blocks.js';
import { type RowId, idOf } from '../../language/ids.js';
import type { Row } from '../../language/model.js';
import type { Position } from './controller.js';
import type { Frame } from './frame.js';
import type { RowList } from './row-list.js';

function indexOf({ rows }: Structure, id: RowId): number {
  return rows.findIndex((row) => idOf(row) === id);
}

/** A function that has been deleted has no rows left. */
function boundsIn(structure: Structure, functionName?: string): Pick<Frame, 'start' | 'end'> {
  if (functionName === undefined) return { start: 0, end: structure.rows.length };
  const block = structure.functions.get(functionName);
  return block && block.end > block.start ? { start: block.start + 1, end: block.end } : { start: 0, end: 0 };
}

/** @param functionName Only that function's rows run. */
export function frameOf(list: RowList, via: Frame['via'], functionName?: string): Frame {
  const structure = functionName === undefined ? list.admit() : list.structure;
  const bounds = boundsIn(structure, functionName);
  return { list, structure, functionName, ...bounds, position: bounds.start, scopes: [], via };
}

export function positionOf({ list, structure, functionName, position, end }: Frame): Position {
  return {
    row: position < end ? structure.rows[position] : undefined,
    isBreakpointRow: roleAt(structure, position) === 'breakpoint',
    rows() {
      const bounds = boundsIn(list.structure, functionName);
      return list.structure.rows.slice(bounds.start, bounds.end);
    },
    end() {
      const closer = list.structure.rows[boundsIn(list.structure, functionName).end];
      return closer ? { before: idOf(closer) } : { atEndOf: list.written };
    },
    problem: () => list.structure.problems[0],
  };
}

/**
 * Brings a frame up to date with any edits of its rows. Throws an `InputError` if their blocks no longer pair up.
 * Gives false if the frame's own row has been deleted. The frame then stands at the next one that is left.
 */
export function followEdits(frame: Frame): boolean {
  const old = frame.structure;
  if (old === frame.list.structure) return true;
  const structure = frame.list.admit(old);
  const indexes = new Map(structure.rows.map((row, index) => [idOf(row), index]));
  const indexNow = (row?: Row): number | undefined => row && indexes.get(idOf(row));
  const nextLeft = (index: number): number => indexNow(old.rows.slice(index).find(isLeft)) ?? structure.rows.length;
  const isLeft = (row: Row): boolean => indexNow(row) !== undefined;
  const blockNow = ({ start, opener }: Block): Block | undefined => {
    const block = structure.blocks.get(indexNow(old.rows[start]) ?? -1);
    return block?.opener === opener ? block : undefined;
  };

  frame.scopes = frame.scopes.flatMap((scope) => {
    const block = blockNow(scope.block);
    if (!block) scope.leave?.();
    if (scope.pending?.type === 'jump') scope.pending.to = nextLeft(scope.pending.to);
    return block ? { ...scope, block } : [];
  });
  const ownRow = old.rows[frame.position];
  Object.assign(frame, { structure, position: nextLeft(frame.position) }, boundsIn(structure, frame.functionName));
  return ownRow === undefined || isLeft(ownRow);
}

/** A controller's jump. Unlike a row's own, it runs no `finally` on its way. */
export function jumpTo(frame: Frame, to: RowId | 'end'): void {
  const index = to === 'end' ? frame.end : indexOf(frame.structure, to);
  if (index < frame.start || index > frame.end) throw new Error(`Row ${to} is not among those that are running`);
  const isAround = ({ start, end }: Block): boolean => start < index && index <= end;
  for (let scope = frame.scopes.at(-1); scope && !isAround(scope.block); scope = frame.scopes.at(-1))
    frame.scopes.pop()?.leave?.();
  frame.isSeekingBranch &&= index === frame.position;
  frame.position = index;
}
