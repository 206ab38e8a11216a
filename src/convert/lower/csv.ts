// Katalon Recorder's `storeCsv`, with the values that the file has now.
import { builtInCatalogue, traitsOf } from '../../language/catalogue/index.js';
import { variablesSet } from '../../language/catalogue/variables.js';
import type { Row } from '../../language/model.js';
import { columnOf, columnsOf } from '../../load/data/csv.js';
import { assign, call, fixedText, literal, text } from '../form/build.js';
import type { Statement } from '../form/tree.js';
import { NotConvertible } from '../migration.js';
import { cell, fixed } from './cells.js';
import type { RowContext } from './context.js';

function writesCsv(row: Row): boolean {
  return traitsOf(row.command).usesCsv === true && variablesSet(row, builtInCatalogue().find(row.command)).length === 0;
}

export function refuseCsvWriting(): never {
  throw new NotConvertible('Converted tests do not write CSV files. Use a library of the language');
}

export function storeCsv(context: RowContext): Statement {
  const { project, row, changes } = context;
  if (project.hasRow(writesCsv))
    throw new NotConvertible('Other rows write CSV files, so this one may change as the tests run');
  const table = project.tableOf(row);
  const valuesAt = (column: number): string[] => table.rows.map((cells) => cells[column] ?? '');
  const variable = fixed(context, row.value);
  changes.push('The values are copied from the CSV file into the test');

  const [, position, written = ''] = /^[^,]+,\s*([^,]+?)\s*,\s*(.+)$/.exec(row.target) ?? [];
  if (position === undefined) return assign(variable, call('parseJson', JSON.stringify(columnsOf(table))));
  const name = fixed(context, written);
  const column = columnOf(table, name);
  if (column < 0) throw new NotConvertible(`The file has no column '${name}'`);
  const index = cell(context, position);
  const known = fixedText(index);
  // A row that the file lacks has no `concat`, and so fails.
  if (known === undefined)
    return assign(
      variable,
      call('compute', text(JSON.stringify(valuesAt(column)), "[Number('", index, "')].concat()")),
    );
  const value = valuesAt(column)[Number(known)];
  if (value === undefined) throw new NotConvertible(`The file has no row ${known}`);
  return assign(variable, literal(value));
}
