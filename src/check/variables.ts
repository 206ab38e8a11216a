import { parametersOf } from '../language/catalogue/index.js';
import { variablesRead } from '../language/catalogue/variables.js';
import type { CommandRow } from '../load/dependence.js';
import type { Findings } from './findings.js';

const NAME = /^[\p{L}_$][\p{L}\p{N}_$.-]*$/u;

/** Reports the variables that a suite reads and nowhere sets, and the `store` rows that look the wrong way round. */
export function checkVariables(uses: CommandRow[], known: Set<string>, findings: Findings): void {
  const isKnown = (name: string): boolean => known.has(name) || known.has(name.split(/[.[]/)[0] ?? '');
  const read = new Set(uses.flatMap(({ row }) => variablesRead(row)));
  for (const { row, command } of uses) {
    for (const name of variablesRead(row)) {
      if (!isKnown(name))
        findings.warn('variable', row, `The variable ${name} is never set. --var ${name}=… would set it`);
    }
    if (!command || parametersOf(command)[1] !== 'variable' || !NAME.test(row.target) || row.value === '') continue;
    const isNamedByValue = NAME.test(row.value) || (row.value.includes('${') && /^[\w${}]+$/.test(row.value));
    if (!isNamedByValue || (read.has(row.target) && !isKnown(row.target) && !read.has(row.value))) {
      findings.warn(
        'store',
        row,
        `The cells of ${row.command} look swapped: the variable's name, ${row.target}, goes last`,
      );
    }
  }
}
