import { CommandError, RowFault } from '../../language/errors.js';
import { parseCsvAddress } from '../../language/settings.js';
import { plural } from '../../language/text.js';
import { carryData } from '../../language/values.js';
import { type CsvTable, columnOf, columnsOf, splitCsvLine } from '../../load/data/csv.js';
import type { HostCommands, Tools } from './types.js';

/** A slip in a row's number must not fill the disk with empty lines. */
const MAX_ROWS_SKIPPED = 1000;

function cellAt(table: CsvTable, file: string, row: number, name: string): string {
  const column = columnOf(table, name);
  if (column < 0) throw new CommandError(`${file} has no column '${name}'. It has ${table.names.join(', ')}`);
  const cells = table.rows[row];
  if (!cells) throw new CommandError(`${file} has no row ${row}. It has ${plural(table.rows.length, 'row')}, from 0`);
  return cells[column] ?? '';
}

function setCell(table: CsvTable, row: number, name: string, text: string): void {
  const { names, rows } = table;
  if (row > rows.length + MAX_ROWS_SKIPPED) throw new CommandError(`Row ${row} is far past the end of the file`);
  if (columnOf(table, name) < 0) names.push(name);
  while (rows.length <= row) rows.push([]);
  for (const cells of rows) while (cells.length < names.length) cells.push('');
  rows[row]?.splice(columnOf(table, name), 1, text);
}

export const csvCommands: HostCommands<Tools<'data' | 'suite' | 'running'>> = {
  async doStoreCsv({ data, suite }, address, variable) {
    const { file, cell } = parseCsvAddress(address);
    const table = await data.table(file, cell?.column);
    suite.variables.set(variable, carryData(cell ? cellAt(table, file, cell.row, cell.column) : columnsOf(table)));
  },

  async doWriteToCSV({ data, running }, address, text) {
    const { file, cell } = parseCsvAddress(address);
    if (!cell) throw new RowFault(`Expected file,row,column, such as data.csv,0,name, and found '${address}'`);
    const copy = await data.change(file, cell.column, (table) => setCell(table, cell.row, cell.column, text));
    running.remarks.log = `Saved ${copy}`;
  },

  /** The row's own commas divide its cells. One that comes from a variable is text. */
  async doAppendToCSV({ data, suite, running }, file, line) {
    const written = running.row.value;
    const isFilledHere = suite.variables.substitute(written, { haveMembers: true }) === line;
    const parts = await splitCsvLine(isFilledHere ? written : line);
    const cells = isFilledHere ? parts.map((part) => suite.variables.substitute(part, { haveMembers: true })) : parts;
    const lone = cells.length === 1 ? await splitCsvLine(line) : [];
    const copy = await data.change(file, '', (table) => {
      // One variable may hold a whole row.
      const row = lone.length === table.names.length && lone.length > 1 ? lone : cells;
      if (table.names.length === 0) table.names = row;
      else table.rows.push(row);
    });
    running.remarks.log = `Saved ${copy}`;
  },
};
