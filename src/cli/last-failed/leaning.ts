// Says where a case leans on an earlier one that is not going to run.
import { seemsToTypePassword } from '../../language/catalogue/cells.js';
import { variablesSet } from '../../language/catalogue/variables.js';
import type { Problem, Row, TestCase } from '../../language/model.js';
import type { Archive } from '../../load/archive.js';
import { type CommandRow, dependenceOf } from '../../load/dependence.js';

const MIN_NAME_LENGTH = 4;

interface ReadCase {
  test: TestCase;
  rows: CommandRow[];
  willRun: boolean;
}

function warning({ file, line }: Row, need: string, { test }: ReadCase): Problem {
  return { file, line, message: `${need} "${test.name}", which --last-failed leaves out` };
}

function variablesSetBy({ rows }: ReadCase): string[] {
  return rows.flatMap(({ row, command }) => variablesSet(row, command));
}

function signsIn({ rows }: ReadCase): boolean {
  return rows.some(({ row }) => seemsToTypePassword(row));
}

function textsEnteredBy({ rows }: ReadCase): string[] {
  const typing = rows.filter(({ row, command }) => command?.declaration.traits.entersText && !seemsToTypePassword(row));
  return typing
    .map(({ row }) => row.value)
    .filter((text) => text.length >= MIN_NAME_LENGTH && /^[^$]*\p{L}[^$]*$/u.test(text));
}

function byPageOrVariable(own: ReadCase, earlier: ReadCase[]): Problem[] {
  const setters = new Map(earlier.flatMap((one) => variablesSetBy(one).map((name) => [name, one] as const)));
  const lost = new Set([...setters].flatMap(([name, { willRun }]) => (willRun ? [] : name)));
  const previous = earlier.at(-1) as ReadCase;
  const { row, variable } = dependenceOf(own.rows, lost, !previous.willRun) ?? {};
  if (!row) return [];
  if (variable === undefined) return [warning(row, 'This case opens no page, and goes on from that of', previous)];
  return [warning(row, `\${${variable}} is set by`, setters.get(variable) as ReadCase)];
}

function bySignIn(own: ReadCase, earlier: ReadCase[]): Problem[] {
  const signer = earlier.findLast(signsIn);
  const first = own.rows[0]?.row;
  const isSignedIn = signsIn(own) || signer?.willRun !== false;
  return isSignedIn || !first
    ? []
    : [warning(first, 'This case does not sign in, and may need the sign-in of', signer)];
}

function byData(own: ReadCase, earlier: ReadCase[]): Problem[] {
  const atHand = new Set([own, ...earlier.filter(({ willRun }) => willRun)].flatMap(textsEnteredBy));
  const wordsOf = (text: string): string => ` ${text.replace(/[^\p{L}\p{N}_]+/gu, ' ').trim()} `;
  const naming = own.rows.filter(({ command }) => !command?.declaration.traits.entersText);
  // What stands before `=` is a strategy or a parameter, and no data.
  const named = naming.map(({ row }) => ({ row, words: wordsOf(`${row.target} ${row.value}`.replace(/\w+=/g, ' ')) }));
  for (const maker of earlier.filter(({ willRun }) => !willRun)) {
    for (const text of textsEnteredBy(maker).filter((one) => !atHand.has(one))) {
      const sought = wordsOf(text);
      const user = named.find(({ words }) => words.includes(sought));
      if (user) return [warning(user.row, `The application may lack "${text}", entered by`, maker)];
    }
  }
  return [];
}

/** The warnings for each case of a suite that is going to run. */
export function leaningIn(
  cases: TestCase[],
  willRun: (test: TestCase) => boolean,
  archive: Archive,
): Map<TestCase, Problem[]> {
  const read = cases.map((test) => ({
    test,
    rows: test.rows
      .flatMap((row) => archive.withIncluded([row]))
      .map((row) => ({ row, command: archive.catalogue.find(row.command) })),
    willRun: willRun(test),
  }));
  const warnings = new Map<TestCase, Problem[]>();
  for (const [index, own] of read.entries()) {
    const earlier = own.willRun ? read.slice(0, index) : [];
    if (earlier.some((one) => !one.willRun))
      warnings.set(
        own.test,
        [byPageOrVariable, bySignIn, byData].flatMap((find) => find(own, earlier)),
      );
  }
  return warnings;
}
