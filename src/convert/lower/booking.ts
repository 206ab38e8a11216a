// Every row is booked in the report, and one that cannot be converted becomes a statement that fails.
import { seemsToTypePassword } from '../../language/catalogue/cells.js';
import { messageOf } from '../../language/errors.js';
import type { Row } from '../../language/model.js';
import type { Statement } from '../form/tree.js';
import { operationsIn, rewrite } from '../form/walk.js';
import { NotConvertible, shownCells } from '../migration.js';
import { type Context, type RowContext, rowContext } from './context.js';
import { observationOf } from './observed.js';

/** Marks the statements that have no origin yet. */
export function comingFrom({ file, line }: Row, statements: Statement[]): Statement[] {
  return rewrite(statements, (statement) => ({ origin: { file, line }, ...statement }));
}

function typesPassword(context: RowContext): boolean {
  const isPasswordField = observationOf(context)?.element.attributes.type === 'password';
  return (
    seemsToTypePassword(context.row) || (isPasswordField && context.command.declaration.traits.entersText === true)
  );
}

/** Lowers the row at an index, and books what became of it. */
export function booked(context: Context, index: number, lower: (row: RowContext) => Statement[]): Statement[] {
  const { structure, project } = context;
  const row = structure.rows[index];
  if (!row) return [];
  try {
    const known = rowContext(context, index);
    if (!known)
      throw new NotConvertible(`There is no command ${row.command}. ${project.source.catalogue.suggest(row.command)}`);
    if (row.filledByScript) throw new NotConvertible("A script in the case's own page filled this cell");
    const statements = lower(known);
    // The rows inside a block are booked by themselves.
    const operations = known.command.declaration.traits.opensBlock ? [] : operationsIn(statements);
    const [lack] = operations.flatMap((operation) => project.limits.lacks[operation] ?? []);
    if (lack !== undefined) throw new NotConvertible(lack);
    const changes = operations.flatMap((operation) => project.limits.changes[operation] ?? []);
    project.migration.record(row, [...known.changes, ...changes]);
    return comingFrom(row, typesPassword(known) ? project.passwords.hideTyped(statements, row.value) : statements);
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) throw error;
    project.migration.record(row, [], messageOf(error));
    return comingFrom(row, [{ kind: 'notConverted', row: shownCells(row), reason: messageOf(error) }]);
  }
}

export function commentsOf(comments: string[] = []): Statement[] {
  return comments.map((text) => ({ kind: 'comment', text }));
}
