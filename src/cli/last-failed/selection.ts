import { existsSync } from 'node:fs';
import path from 'node:path';
import { NothingToRun } from '../../language/errors.js';
import type { Suite, TestCase } from '../../language/model.js';
import { withWarnings } from '../../load/warnings.js';
import { type Inputs, loadInputs } from '../inputs.js';
import type { Flags } from '../options.js';
import { lastFailedFile } from '../outputs.js';
import { leaningIn } from './leaning.js';
import { type ListedCase, keyOf, readList } from './list.js';

export interface LastFailures extends Inputs {
  /** Listed cases that their files no longer have. */
  gone: ListedCase[];
}

function keyIn({ file: suite }: Suite, test: TestCase): string {
  return keyOf({ ...test, suite });
}

/** Loads the cases that did not pass when they last ran. With no paths, it finds them by the list. */
export async function loadLastFailures(flags: Flags): Promise<LastFailures> {
  const file = lastFailedFile(flags);
  if (!existsSync(file))
    throw new NothingToRun(`--last-failed has nothing to run: no run has listed a failure in ${file}`);
  const listed = readList(file).filter(({ suite }) => existsSync(suite));
  if (listed.length === 0)
    throw new NothingToRun('--last-failed has nothing to run: every case passed when it last ran');
  const paths = flags.paths?.length ? flags.paths : [...new Set(listed.map(({ suite }) => suite))];
  const inputs = await loadInputs({ ...flags, paths });

  const wanted = new Set(listed.map(keyOf));
  const narrowed = inputs.suites.map((suite) => {
    const willRun = (test: TestCase): boolean => wanted.has(keyIn(suite, test));
    const standsAlone = flags.isolate === true || suite.isolated === true;
    const leaning =
      standsAlone || !suite.cases.some(willRun) ? undefined : leaningIn(suite.cases, willRun, inputs.archive);
    const warned = (test: TestCase): TestCase => {
      const warnings = leaning?.get(test) ?? [];
      return warnings.length === 0 ? test : { ...test, warnings: [...(test.warnings ?? []), ...warnings] };
    };
    return { ...suite, cases: suite.cases.filter(willRun).map(warned) };
  });
  const suites = narrowed.filter(({ cases }) => cases.length > 0);
  if (suites.length === 0)
    throw new NothingToRun(
      `--last-failed has nothing to run: none of the cases that ${file} lists is among those given`,
    );

  const loaded = new Set(inputs.suites.map((suite) => path.resolve(suite.file)));
  const found = new Set(suites.flatMap((suite) => suite.cases.map((test) => keyIn(suite, test))));
  const isGone = (one: ListedCase): boolean => loaded.has(path.resolve(one.suite)) && !found.has(keyOf(one));
  const gone = flags.grep === undefined ? listed.filter(isGone) : [];
  const warnings = gone.map(({ suite, name }) => ({
    file: suite,
    line: 1,
    message: `"${name}" did not pass last time, and is no longer here`,
  }));
  return { ...inputs, suites: withWarnings(suites, warnings), gone };
}
