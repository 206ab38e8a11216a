import { plural, printable, shorten } from '../../language/text.js';
import { oneLine } from '../../report/escaping.js';
import type { Colors } from '../../report/terminal.js';
import { place } from '../../report/wording.js';
import type { Edit, Findings, Question } from '../findings.js';

const MAX_TEXT = 400;

function shown(text: string): string {
  return oneLine(shorten(text, MAX_TEXT));
}

export function questionLines(
  { problem, candidates, also, row, ...spot }: Question,
  { bold, cyan, dim }: Colors,
): string[] {
  return [
    `${oneLine(place(spot))}  ${bold(shown(row))}`,
    `  ${shown(problem)}.`,
    ...candidates.flatMap(({ to, reason }, index) => [
      `  ${index + 1}) ${cyan(shown(to))}`,
      dim(`     ${shown(reason)}.`),
    ]),
    ...(candidates.length === 0 ? [dim('  Nothing on the page can be offered in its place.')] : []),
    ...(also.length > 0 ? [dim(`  The answer also serves ${oneLine(also.map(place).join(', '))}.`)] : []),
  ];
}

function editLines({ from, to, reason, ...spot }: Edit, { green, red, dim }: Colors): string[] {
  return [`${oneLine(place(spot))}  ${red(shown(from))} → ${green(shown(to))}`, dim(`  ${shown(reason)}.`)];
}

export function diffLines(diff: string, { green, red, cyan, bold }: Colors): string[] {
  const paint = (line: string): string => {
    if (/^(---|\+\+\+) [ab]\//.test(line)) return bold(line);
    return ({ '+': green, '-': red, '@': cyan }[line.charAt(0)] ?? String)(line);
  };
  return diff.split('\n').slice(0, -1).map(printable).map(paint);
}

export function findingsLines({ edits, questions, remarks }: Findings, colors: Colors): string[] {
  const section = (heading: string, blocks: string[][]): string[] =>
    blocks.length === 0 ? [] : ['', colors.bold(heading), ...blocks.flat().map((line) => `  ${line}`)];
  return [
    ...section(
      plural(edits.length, 'edit'),
      edits.map((edit) => editLines(edit, colors)),
    ),
    ...section(
      plural(questions.length, 'open question'),
      questions.map((question) => questionLines(question, colors)),
    ),
    ...section(
      plural(remarks.length, 'remark'),
      remarks.map((remark) => [`${oneLine(place(remark))}  ${colors.yellow(shown(remark.message))}`]),
    ),
  ];
}
