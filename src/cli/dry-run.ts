import type { Suite } from '../language/model.js';
import { plural } from '../language/text.js';
import { oneLine } from '../report/escaping.js';
import { fullName, place } from '../report/wording.js';

/** Gives exit code 1 if a case is known to be broken already. */
export function listSuites(suites: Suite[]): number {
  const cases = suites.flatMap((suite) => suite.cases);
  for (const suite of suites) {
    const isLoneCase = suite.cases.length === 1 && suite.cases[0]?.file === suite.file;
    if (!isLoneCase) console.log(oneLine(`${suite.name}  ${suite.file}`));
    for (const test of suite.cases) {
      const detail = test.error
        ? `${place(test.error)}: ${test.error.message}`
        : `${test.file}, ${plural(test.rows.length, 'row')}`;
      console.log(oneLine(`${isLoneCase ? '' : '  '}${fullName(test)}  ${detail}`));
    }
  }
  console.log(`\n${plural(cases.length, 'case')} in ${plural(suites.length, 'suite')} would run`);
  return cases.some(({ error }) => error) ? 1 : 0;
}
