import { readdirSync } from 'node:fs';
import path from 'node:path';
import { type Difference, compare } from '../compare/comparison.js';
import { readJunit } from '../compare/junit.js';
import { ConvertedProject, projectAround } from '../compare/project.js';
import { InputError } from '../language/errors.js';
import { formatCells } from '../language/model.js';
import { plural, shorten } from '../language/text.js';
import { maskCredentials } from '../language/urls.js';
import { isFolder } from '../load/files.js';
import { oneLine } from '../report/escaping.js';
import { readJsonReport } from '../report/json.js';
import { colorsFor } from '../report/terminal.js';
import { place } from '../report/wording.js';
import type { Flags } from './options.js';

const MAX_TEXT = 160;
const MAX_OTHERS = 5;

const HEADLINES: Record<Difference['kind'], string> = {
  missing: 'has no test',
  skipped: 'ran, but its test was skipped',
  runs: 'was skipped, but its test ran',
  passes: 'fails in the run, but its test passes',
  fails: 'passes in the run, but its test fails',
  'never-began': 'fails in the run, but its test could not begin',
  'fails-elsewhere': 'fails in both, but at different rows',
};

function junitFiles(given: string): string[] {
  if (!isFolder(given)) return [given];
  const files = readdirSync(given).filter((name) => /^(TEST-.*|results|junit)\.xml$/.test(name));
  if (files.length === 0)
    throw new InputError(`${given} has no results.xml or TEST-….xml. Has the converted project run?`);
  return files.sort().map((name) => path.join(given, name));
}

function describe({ kind, suite, result, wanted, test, row, line }: Difference): string[] {
  const { red, dim } = colorsFor(process.stdout);
  const plain = (text: string): string => shorten(oneLine(maskCredentials(text)), MAX_TEXT);
  const detail = (label: string, text?: string): string[] =>
    text ? [`    ${dim(label.padEnd(3))}  ${plain(text)}`] : [];
  const title = suite === result.name ? suite : [suite, ...result.path, result.name].join(' › ');
  return [
    `${red('✗')} ${plain(title)} ${red(HEADLINES[kind])}`,
    ...detail('old', row ? `${place(row)}  ${formatCells(row)}` : place(result)),
    ...detail('', row ? row.message : result.problem?.message),
    ...detail('new', line ? `${place(line)}  ${line.code}` : wanted),
    ...detail('', test?.message),
    '',
  ];
}

export function compareCommand(resultsFile: string, junit: string[], flags: Flags): number {
  const run = readJsonReport(resultsFile);
  if (run.interrupted)
    throw new InputError(`The run in ${resultsFile} was interrupted, so it proves nothing. Run it again`);
  const cases = run.suites.flatMap((suite) => suite.cases);
  if (cases.every(({ status }) => status === 'skipped'))
    throw new InputError(`No case ran in ${resultsFile}, so it proves nothing`);
  if (flags.project !== undefined && !isFolder(flags.project))
    throw new InputError(`--project needs a folder, and ${flags.project} is none`);
  const files = junit.flatMap(junitFiles);
  const folder = flags.project ?? projectAround(files[0] ?? '');
  const { differences, agreeing, others } = compare(run.suites, files.flatMap(readJunit), new ConvertedProject(folder));

  const { green, red } = colorsFor(process.stdout);
  const count = (...statuses: string[]): number => agreeing.filter(({ status }) => statuses.includes(status)).length;
  const skipped = count('skipped') > 0 ? `, ${count('skipped')} skipped` : '';
  const agreement = `${agreeing.length} of ${plural(cases.length, 'case')} ${cases.length === 1 ? 'agrees' : 'agree'} (${count('passed')} passing, ${count('failed', 'error')} failing${skipped}).`;
  const otherNames = others.slice(0, MAX_OTHERS).map(({ name }) => shorten(oneLine(name), 60));
  const lines = [
    ...differences.flatMap(describe),
    ...(others.length > 0
      ? [
          `No case pairs with ${plural(others.length, 'test')}: ${otherNames.join(', ')}${others.length > MAX_OTHERS ? ', …' : ''}`,
        ]
      : []),
    ...(folder === undefined
      ? ['Only verdicts were compared. With --project, the rows at which cases fail are too.']
      : []),
    (differences.length > 0 ? red : green)(agreement),
  ];
  console.log(lines.join('\n'));
  return differences.length > 0 ? 1 : 0;
}
