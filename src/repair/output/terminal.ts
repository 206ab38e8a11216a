import { plural, printable, sentence, shorten } from '../../language/text.js';
import { oneLine } from '../../report/escaping.js';
import type { Colors } from '../../report/terminal.js';
import { place } from '../../report/wording.js';
import type { Edit, Findings, Question, Suggestion } from '../findings.js';
import { checksLine, groupsOf, linesOf, reachOf, warningOf } from './wording.js';

const MAX_TEXT = 400;

function shown(text: string): string {
  return oneLine(shorten(text, MAX_TEXT));
}

function candidateLines(
  { to, reason, check, blanks }: Suggestion,
  index: number,
  { cyan, dim, yellow }: Colors,
): string[] {
  const rows = linesOf(to, blanks).map((line, at) => `${at === 0 ? `  ${index + 1}) ` : '     '}${cyan(shown(line))}`);
  return [...rows, `     ${dim(sentence(shown(reason)))}${check ? ` ${yellow(warningOf(check))}` : ''}`];
}

export function questionLines(question: Question, colors: Colors): string[] {
  const { bold, dim } = colors;
  const { problem, candidates, row } = question;
  const reach = reachOf(question);
  return [
    `${oneLine(place(question))}  ${bold(shown(row))}`,
    `  ${sentence(shown(problem))}`,
    ...candidates.flatMap((candidate, index) => candidateLines(candidate, index, colors)),
    ...(candidates.length === 0 ? [dim('  Nothing on the page can be offered in its place.')] : []),
    ...(reach ? [dim(`  ${oneLine(reach)}`)] : []),
  ];
}

/** Edits that are all alike are shown once, with their places. */
function editLines(edits: Edit[], { green, red, dim }: Colors): string[] {
  const { from, to, reason } = edits[0] as Edit;
  const places =
    oneLine(edits.slice(0, 3).map(place).join(', ')) + (edits.length > 3 ? ` and ${edits.length - 3} more` : '');
  const because = dim(`  ${sentence(shown(reason))}`);
  if (typeof from === 'string' && typeof to === 'string')
    return [`${places}  ${red(shown(from))} → ${green(shown(to))}`, because];
  const added = to.length === 0 ? [] : linesOf(to).map((line) => green(`  + ${shown(line)}`));
  return [places, ...linesOf(from).map((line) => red(`  - ${shown(line)}`)), ...added, because];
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
  const blocksOf = (some: Edit[]): string[][] => groupsOf(some).map((alike) => editLines(alike, colors));
  const [ofChecks, others] = [edits.filter(({ check }) => check), edits.filter(({ check }) => !check)];
  return [
    ...section(plural(others.length, 'edit'), blocksOf(others)),
    ...section(checksLine(ofChecks), blocksOf(ofChecks)),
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
