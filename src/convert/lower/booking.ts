// Every row is booked in the report, and one that cannot be converted becomes a statement that fails.
import { messageOf } from '../../language/errors.js';
import { formatCells } from '../../language/model.js';
import type { Statement } from '../form/tree.js';
import { operationsIn } from '../form/walk.js';
import { NotConvertible } from '../migration.js';
import { type Context, type RowContext, rowContext } from './context.js';

function unknownCommand({ project }: Context, name: string): NotConvertible {
  const nearest = project.source.catalogue.suggest(name);
  const advice = nearest ? `Did you mean ${nearest}?` : 'If an extension defines it, give that with --extensions';
  return new NotConvertible(`There is no command ${name}. ${advice}`);
}

/** Lowers the row at an index, and books what became of it. */
export function booked(context: Context, index: number, lower: (row: RowContext) => Statement[]): Statement[] {
  const { structure, project } = context;
  const row = structure.rows[index];
  if (!row) return [];
  try {
    const known = rowContext(context, index);
    if (!known) throw unknownCommand(context, row.command);
    if (row.filledByScript) throw new NotConvertible("A script in the case's own page filled this cell");
    const statements = lower(known);
    // The rows inside a block are booked by themselves.
    const operations = known.command.declaration.traits.opensBlock ? [] : operationsIn(statements);
    const [lack] = operations.flatMap((operation) => project.limits.lacks[operation] ?? []);
    if (lack !== undefined) throw new NotConvertible(lack);
    const changes = operations.flatMap((operation) => project.limits.changes[operation] ?? []);
    project.migration.record(row, [...known.changes, ...changes]);
    return statements;
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) throw error;
    project.migration.record(row, [], messageOf(error));
    return [{ kind: 'notConverted', row: formatCells(row), reason: messageOf(error) }];
  }
}

export function commentsOf(comments: string[] = []): Statement[] {
  return comments.map((text) => ({ kind: 'comment', text }));
}
