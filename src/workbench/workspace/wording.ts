import { seemsToTypePassword } from '../../language/catalogue/cells.js';
import { InputError, messageOf } from '../../language/errors.js';
import { type Cells, formatCells } from '../../language/model.js';
import { MASK, maskCredentials } from '../../language/urls.js';
import { isComputed } from '../../language/variables.js';
import { place } from '../../report/wording.js';
import type { Notice } from '../workspace-api.js';

export function wordingOfError(error: unknown): string {
  const location = error instanceof InputError ? error.location : undefined;
  return maskCredentials(`${location ? `${place(location)}: ` : ''}${messageOf(error)}`);
}

export function holdsPassword(row: Cells): boolean {
  return seemsToTypePassword(row) && row.value !== '' && !isComputed(row.value);
}

export function wordingOfRow(row: Cells): string {
  return formatCells(holdsPassword(row) ? { ...row, value: MASK } : row);
}

export function passwordsNotice(names: string[]): Notice {
  const flags = names.map((name) => `--var ${name}=…`).join(' ');
  return { text: `No password was written into the rows. Outside this window, a run needs ${flags}` };
}
