// The commands that MIGRATION.md gives.
import path from 'node:path';
import { maskCredentials } from '../language/urls.js';
import { oneLine } from '../report/escaping.js';
import { pathsIn } from './inputs.js';
import { CONVERT_OPTIONS, type Flags, keyOf } from './options.js';

/** @param results Where the converted project's test run leaves its JUnit results, if it does. */
export function howToRun(commands: string[], results: string | undefined, flags: Flags, passwords: string[]): string[] {
  const usual = ['To run the tests, in this folder:', '', '```sh', ...commands, '```'];
  if (results === undefined) return usual;
  const folder = quoteForShell(flags.out ?? '');
  const run = `${flags.to === 'playwright' ? 'SELENESE_STRICT=1 ' : ''}${commands.at(-1)}`;
  return [
    ...usual,
    '',
    'To prove that they end as the old ones do, from where you converted them. Reset the application before each run.',
    '',
    '```sh',
    `selenese run ${argumentsOfRun(flags, passwords)} --json old.json`,
    `(cd ${folder} && ${run})`,
    `selenese compare old.json ${quoteForShell(path.join(flags.out ?? '', results))}`,
    '```',
  ];
}

function quoteForShell(text: string): string {
  return /^[\w./:=@,-]+$/.test(text) ? text : `'${oneLine(text).replaceAll("'", "'\\''")}'`;
}

function argumentsOfRun(flags: Flags, passwords: string[]): string {
  // Given only its name, a run takes a variable from the environment.
  const variables = flags.var?.map((pair) =>
    pair.replace(/=([^]*)/, (whole, value: string) => (passwords.includes(value) ? '' : whole)),
  );
  const given = { ...flags, var: variables, baseUrl: flags.baseUrl && maskCredentials(flags.baseUrl) };
  const options = CONVERT_OPTIONS.flatMap((option) => {
    const [name = ''] = option.flags.split(' ');
    const values = [given[keyOf(option.flags) as keyof Flags] ?? []].flat();
    return values.flatMap((value) => (typeof value === 'boolean' ? (value ? [name] : []) : [name, String(value)]));
  });
  return [...pathsIn(flags), ...options].map(quoteForShell).join(' ');
}
