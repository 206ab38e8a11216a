import type { Catalogue } from '../../language/catalogue/index.js';
import type { Problem, Row } from '../../language/model.js';
import { type Doubt, isDoubted } from './index.js';

export function problemOfDoubt({ line, message }: Doubt, file: string): Problem {
  return { file, line, message };
}

/** A negated check passes on garbled text whatever the page holds, so it needs more certainty than other rows. */
function tolerates({ certainty }: Doubt, row: Row, catalogue: Catalogue): boolean {
  if (certainty === 'possible') return catalogue.find(row.command)?.invocation.negated !== true;
  return certainty === 'likely';
}

/** The first row that must not run with text that may be garbled. */
export function firstUnsafeRow(rows: Row[], doubt: Doubt, catalogue: Catalogue): Row | undefined {
  return rows.find(
    (row) => isDoubted(row.command + row.target + row.value, doubt) && !tolerates(doubt, row, catalogue),
  );
}
