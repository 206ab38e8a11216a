import { type Catalogue, isFromExtension } from '../../language/catalogue/index.js';
import { variablesRead, variablesSet } from '../../language/catalogue/variables.js';
import type { Problem, Row } from '../../language/model.js';
import { type Doubt, isDoubted } from './index.js';

export function problemOfDoubt({ line, message }: Doubt, file: string): Problem {
  return { file, line, message };
}

/**
 * Whether garbled text makes a row fail. A negated check, a count or a script may pass on it whatever the page holds,
 * and a variable carries it to any later row.
 */
function failsIfGarbled(row: Row, catalogue: Catalogue): boolean {
  const command = catalogue.find(row.command);
  if (!command || variablesSet(row, command).length > 0) return false;
  const { kind, form, negated, traits } = command.invocation;
  const isPlainPattern = !/^(regexp?i?:|javascript\{)/m.test(`${row.target}\n${row.value}`);
  const readsAbsence = negated || traits.counts === true || form === 'store' || /\bnot\s*\(|!=/.test(row.target);
  return (
    isPlainPattern && !readsAbsence && kind !== 'flow' && !traits.runsScript && !isFromExtension(command.declaration)
  );
}

/** Whether some rows would take garbled text from a variable, and could still pass. */
export function mayPassOnGarbledVariable(rows: Row[], catalogue: Catalogue): boolean {
  return rows.some((row) => variablesRead(row).length > 0 && !failsIfGarbled(row, catalogue));
}

/** The first row that must not run with text that may be garbled. */
export function firstUnsafeRow(rows: Row[], doubt: Doubt, catalogue: Catalogue): Row | undefined {
  return rows.find(
    (row) =>
      isDoubted(row.command + row.target + row.value, doubt) &&
      (doubt.certainty === 'guess' || !failsIfGarbled(row, catalogue)),
  );
}
