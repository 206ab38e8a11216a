import { checkArchive } from '../check/index.js';
import type { Summary } from '../check/summary.js';
import { plural } from '../language/text.js';
import { maskCredentials } from '../language/urls.js';
import { oneLine } from '../report/escaping.js';
import { colorsFor } from '../report/terminal.js';
import { duration, place } from '../report/wording.js';
import { writeAtomically } from '../save/atomic.js';
import { guardOutputs } from '../save/guard.js';
import { loadInputs } from './inputs.js';
import type { Flags } from './options.js';
import { reportOutput, sourcesOf } from './outputs.js';
import { runOptionsFrom } from './run-options.js';

const MAX_LISTED = 12;

function some(items: string[], separator: string): string {
  const more = items.length > MAX_LISTED ? [`and ${items.length - MAX_LISTED} more`] : [];
  return [...items.slice(0, MAX_LISTED).map(oneLine), ...more].join(separator);
}

function byCount(counts: Record<string, number>): string {
  return (
    some(
      Object.entries(counts).map(([name, count]) => `${name} ${count.toLocaleString('en-US')}`),
      ', ',
    ) || 'none'
  );
}

function summaryLines({ suites, cases, rows, commands, hosts, pauseMilliseconds, dependentCases }: Summary): string[] {
  const dependent = dependentCases.map((test) => `${test.name} (${place(test)}) ${test.reason}`);
  const facts = {
    Cases: `${plural(cases, 'case')} in ${plural(suites, 'suite')}, with ${plural(rows, 'row')}`,
    Commands: byCount(commands),
    Hosts: byCount(hosts),
    Pauses: `${duration(pauseMilliseconds)} in pause rows`,
    Order: `${plural(dependent.length, 'case')} ${dependent.length === 1 ? 'depends' : 'depend'} on an earlier one`,
  };
  const indent = ' '.repeat(12);
  return [
    ...Object.entries(facts).map(([name, text]) => `${name.padEnd(10)}${text}`),
    ...(dependent.length > 0 ? [indent + some(dependent, `\n${indent}`)] : []),
  ];
}

export async function checkCommand(flags: Flags): Promise<number> {
  const inputs = await loadInputs(flags);
  guardOutputs([reportOutput('--json', flags.json)], sourcesOf(flags, inputs));
  const { red, yellow, green, bold } = colorsFor(process.stdout);
  const report = await checkArchive({
    ...inputs,
    variables: Object.keys(runOptionsFrom(flags).variables ?? {}),
  });
  const { findings, errors, warnings, summary } = report;
  if (flags.json !== undefined)
    writeAtomically(flags.json, `${maskCredentials(JSON.stringify(report, undefined, 1))}\n`);
  const lines = findings.map(({ severity, message, ...location }) => {
    return `${oneLine(place(location))}: ${(severity === 'error' ? red : yellow)(severity)}: ${oneLine(maskCredentials(message))}`;
  });
  const verdict = bold((errors > 0 ? red : green)(`${plural(errors, 'error')}, ${plural(warnings, 'warning')}`));
  console.log([...lines, ...(lines.length > 0 ? [''] : []), ...summaryLines(summary), '', verdict].join('\n'));
  return errors > 0 ? 1 : 0;
}
