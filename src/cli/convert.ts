import { existsSync } from 'node:fs';
import path from 'node:path';
import { Migration, type Output, code, migrationPage } from '../convert/migration.js';
import type { Source } from '../convert/source.js';
import { InputError } from '../language/errors.js';
import { plural, shorten } from '../language/text.js';
import { maskCredentials } from '../language/urls.js';
import { catalogueWith } from '../load/extensions.js';
import { displayPath } from '../load/files.js';
import { Observations } from '../load/observations.js';
import { oneLine } from '../report/escaping.js';
import { colorsFor } from '../report/terminal.js';
import { place } from '../report/wording.js';
import { writeAtomically } from '../save/atomic.js';
import { guardOutputs } from '../save/guard.js';
import { type Inputs, loadInputs, pathsIn } from './inputs.js';
import { howToRun } from './migration-commands.js';
import type { Flags } from './options.js';
import { sourcesOf } from './outputs.js';
import { runOptionsFrom } from './run-options.js';

const MAX_LISTED = 20;

interface Target {
  load(): Promise<(source: Source, migration: Migration) => Output | Promise<Output>>;
  howToRun: string[];
  /** Given for a target that prints the neutral form: where its test run leaves the JUnit results. */
  results?: string;
}

const TARGETS: Record<string, Target> = {
  playwright: {
    load: async () => (await import('../convert/playwright/index.js')).convertToPlaywright,
    results: 'results.xml',
    howToRun: [
      'npm install && npx playwright install chromium   # or set BROWSER_PATH to a browser that you have',
      'npx playwright test',
    ],
  },
  python: {
    load: async () => (await import('../convert/python/index.js')).convertToPython,
    results: 'results.xml',
    howToRun: ['pip install -r requirements.txt', 'pytest'],
  },
  java: {
    load: async () => (await import('../convert/java/index.js')).convertToJava,
    results: 'target/surefire-reports',
    howToRun: ['mvn test'],
  },
  side: {
    load: async () => (await import('../convert/side/index.js')).convertToSide,
    howToRun: ['npx selenium-side-runner project.side   # or open it in Selenium IDE'],
  },
  html: { load: async () => (await import('../convert/html-archive.js')).convertToHtml, howToRun: ['selenese run .'] },
};

function summary(migration: Migration): string[] {
  const { green, yellow, red, dim } = colorsFor(process.stdout);
  const { counts, byChange, left } = migration;
  const listed = left
    .slice(0, MAX_LISTED)
    .map((fate) => oneLine(maskCredentials(`  ${place(fate)}  ${shorten(fate.row, 80)}: ${fate.left}`)));
  return [
    green(`${plural(counts.exact, 'row')} converted exactly`),
    (counts.changed > 0 ? yellow : dim)(`${plural(counts.changed, 'row')} converted with a change of meaning`),
    ...byChange.map(([change, fates]) => `  ${String(fates.length).padStart(4)}  ${change.replaceAll('`', '')}`),
    (counts.left > 0 ? red : dim)(`${plural(counts.left, 'row')} left for a person`),
    ...listed,
    ...(left.length > MAX_LISTED ? [`  and ${left.length - MAX_LISTED} more`] : []),
  ];
}

function extensionsNotGiven({ suites, extensions }: Inputs, paths: string[]): string[] {
  const files = suites.flatMap(({ file, cases }) => [file, ...cases.map((test) => test.file)]);
  const beside = new Set(
    [...paths, ...files.map(path.dirname)].map((folder) => displayPath(path.join(folder, 'user-extensions.js'))),
  );
  const isGiven = (file: string): boolean => extensions.some((one) => path.resolve(one.file) === path.resolve(file));
  return [...beside].filter((file) => existsSync(file) && !isGiven(file));
}

export async function convertCommand(flags: Flags): Promise<number> {
  const { out = '', to = '', force, baseUrl } = flags;
  const target = TARGETS[to] as Target;
  if (baseUrl !== undefined && !URL.canParse(baseUrl))
    throw new InputError(`The base URL must be a whole URL, and it is ${baseUrl}`);
  if (flags.observed !== undefined && !target.results) throw new InputError(`--observed has no use with --to ${to}`);
  if (flags.strict && !target.results) throw new InputError(`--strict has no use with --to ${to}`);
  if (flags.package !== undefined && to !== 'java') throw new InputError(`--package has no use with --to ${to}`);
  const inputs = await loadInputs(flags);
  const { mapUrl = {}, variables = {}, timeout, implicitWait } = runOptionsFrom(flags);
  const environmentVariables = (flags.var ?? []).filter((assignment) => !assignment.includes('='));
  const migration = new Migration();
  const source = {
    ...inputs,
    suites: inputs.suites.map((suite) => ({ ...suite, isolated: suite.isolated || flags.isolate })),
    isStrict: flags.strict,
    catalogue: catalogueWith(inputs.extensions),
    baseUrl,
    mapUrl,
    variables,
    environmentVariables,
    packageName: flags.package,
    timeout,
    implicitWait,
    observations: flags.observed === undefined ? undefined : Observations.read(flags.observed),
  };
  const output = await (await target.load())(source, migration);
  const forgotten = extensionsNotGiven(inputs, pathsIn(flags)).map(
    (file) => `${code(file)} lies beside the tests, and was not given. If they need it, add it with --extensions.`,
  );
  for (const note of forgotten) migration.notes.add(note);
  output.set(
    'MIGRATION.md',
    migrationPage(migration, howToRun(target.howToRun, target.results, flags, migration.passwords)),
  );

  const files = [...output.keys()].map((file) => path.join(out, file));
  const inTheWay = force ? [] : files.filter((file) => existsSync(file));
  if (inTheWay.length > 0) {
    throw new InputError(
      `${plural(inTheWay.length, 'file')} in the way, such as ${inTheWay[0]}. Nothing was written. --force overwrites.`,
    );
  }
  guardOutputs(
    files.map((file) => ({ option: '--out', file, replaces: 'anything' })),
    sourcesOf(flags, inputs),
  );
  for (const [file, content] of output) writeAtomically(path.join(out, file), content);
  console.log(
    [
      ...summary(migration),
      ...forgotten.map((note) => oneLine(note.replaceAll('`', ''))),
      '',
      `Wrote ${plural(output.size, 'file')} to ${out}. ${path.join(out, 'MIGRATION.md')} has the details, and how to run them.`,
    ].join('\n'),
  );
  return 0;
}
