// The file of edits and questions, which `--json` writes and `--answers` reads.
import { InputError } from '../language/errors.js';
import { lineAt } from '../language/text.js';
import { isRecord } from '../language/values.js';
import { readText } from '../load/files.js';
import { parseJson } from '../load/json.js';
import { type Shape, misfit } from '../load/shapes.js';
import { isElementKey } from './breaks/break.js';
import type { Content, Findings, Question, Spot, StoredPrecedent, Suggestion, Triple } from './findings.js';
import { filledIn } from './blanks.js';
import { cellsOfTriple, tripleOf } from './rows.js';

const VERSION = 1;

export type Place = Omit<Spot, 'position'> & { position?: number };

/** What a person wants in a spot. */
export interface Answer extends Place, Partial<Pick<Question, 'kind' | 'break'>> {
  from: Content;
  to: Content;
  reason?: string;
  /** The other rows that have shown the same break. */
  also?: Place[];
  /** Those of its question, in case that must be asked again. */
  candidates?: Suggestion[];
}

export interface AnswerSheet {
  answers: Answer[];
  precedents: StoredPrecedent[];
}

/** What the file has of the findings. A person or an earlier release may have left out much. */
interface Stored {
  edits?: (Answer & { by?: unknown; isWritten?: unknown })[];
  kept?: Omit<Answer, 'to'>[];
  unusedAnswers?: Answer[];
  precedents?: StoredPrecedent[];
  questions: (Omit<Answer, 'to' | 'also'> & { answer?: Content | null; also?: (Place & { isTwin?: true })[] })[];
}

const PLACE = { file: 'string', line: 'number', 'position?': 'number', cell: /^(target|value|row)$/ } satisfies Shape;
const FILE: Shape = {
  'edits?': [PLACE],
  'kept?': [PLACE],
  'unusedAnswers?': [PLACE],
  'precedents?': [{ 'break?': 'string', from: ['string'], to: [['string']] }],
  questions: [{ ...PLACE, 'break?': 'string', 'also?': [PLACE], 'candidates?': [{}] }],
};

const ANSWER_FORMS =
  'An answer is a candidate\'s "to", the cell\'s new text, a list of rows such as [["click", "id=go", ""]], or null';

/** @param unused Answers for files that did not run. They stay in the file, so that they are not lost. */
export function findingsJson(findings: Findings, passed: boolean, unused: Answer[]): string {
  const { edits, questions, remarks, kept, precedents } = findings;
  const open = questions.map((question) => ({ ...question, answer: question.answer ?? null }));
  const extras = Object.entries({ kept, precedents, unusedAnswers: unused }).filter(([, list]) => list.length > 0);
  const file = { version: VERSION, passed, edits, questions: open, remarks, ...Object.fromEntries(extras) };
  const text = JSON.stringify(file, (key, value: unknown) => (key === 'picture' ? undefined : value), 2);
  // A row on one line is easier to read and to change. No string has a line break of its own.
  return `${text.replace(/\[\n\s*(".*",)\n\s*(".*",)\n\s*(".*")\n\s*\]/g, '[$1 $2 $3]')}\n`;
}

function isTriple(value: unknown): value is Triple {
  return Array.isArray(value) && value.length === 3 && value.every((cell) => typeof cell === 'string');
}

function isContent(value: unknown): value is Content {
  return typeof value === 'string' || (Array.isArray(value) && value.every(isTriple));
}

/** A text answers a question about rows if it can mean only one thing: the value asked for, or the new locator. */
function rowsForText(
  { from, candidates = [], break: key = '' }: Omit<Answer, 'to'>,
  text: string,
): Triple[] | undefined {
  const { to, blanks = [] } = candidates[0] ?? {};
  if (Array.isArray(to) && blanks.length === 1) return filledIn(to.map(cellsOfTriple), blanks, [text]).map(tripleOf);
  const [row] = Array.isArray(from) ? from : [];
  return row && isElementKey(key) ? [[row[0], text, row[2]]] : undefined;
}

/** The answers that are filled in, and those of earlier rounds, which the findings list among their edits. */
export function sheetOf({
  edits = [],
  kept = [],
  unusedAnswers = [],
  precedents = [],
  questions,
}: Stored): AnswerSheet {
  const given = questions.flatMap(({ answer = null, also = [], ...question }): Answer[] => {
    if (answer === null) return [];
    const to = question.cell === 'row' && typeof answer === 'string' ? rowsForText(question, answer) : answer;
    return to === undefined ? [] : [{ ...question, to, also: also.filter(({ isTwin }) => !isTwin) }];
  });
  const earlier = edits.filter(({ by, isWritten }) => by === 'answer' && !isWritten);
  const unchanged = kept.map((spot) => ({ ...spot, to: spot.from }));
  return { answers: [...earlier, ...unchanged, ...unusedAnswers, ...given], precedents };
}

function faultOfContents({
  edits = [],
  kept = [],
  unusedAnswers = [],
  precedents = [],
  questions,
}: Stored): string | undefined {
  const fits = ({ cell, from }: Omit<Answer, 'to'>): boolean =>
    isContent(from) && (cell === 'row' ? Array.isArray(from) && from.length === 1 : typeof from === 'string');
  if (![...edits, ...kept, ...unusedAnswers, ...questions].every(fits)) return '.from';
  const candidates = questions.flatMap((question) => question.candidates ?? []);
  if (![...edits, ...unusedAnswers, ...candidates].every(({ to }) => isContent(to))) return '.to';
  return precedents.every(({ from, to }) => [from, ...to].every(isTriple)) ? undefined : '.precedents';
}

export function readAnswers(file: string): AnswerSheet {
  const text = readText(file);
  const data = parseJson(text, file);
  const refuse = (message: string, line = 1): never => {
    throw new InputError(message, { file, line });
  };
  if (isRecord(data) && typeof data.version === 'number' && data.version > VERSION)
    refuse(`These answers have format version ${data.version}. A newer selenese is needed to read them`);
  const stored = data as Stored;
  const isOurs = isRecord(data) && data.version === VERSION;
  const fault = isOurs ? misfit(data, FILE, '') || faultOfContents(stored) : '.version';
  if (fault) refuse(`This is not a file from 'selenese repair --json': ${fault.slice(1)} is missing or wrong`);

  const answerPlaces = [...text.matchAll(/"answer"\s*:/g)];
  for (const [index, { answer = null, ...question }] of stored.questions.entries()) {
    const line = lineAt(text, answerPlaces[index]?.index ?? 0);
    if (answer !== null && !isContent(answer)) refuse(ANSWER_FORMS, line);
    if (question.cell === 'row' && typeof answer === 'string' && !rowsForText(question, answer))
      refuse('This question is about rows, so its answer is a list of them, such as a candidate\'s "to"', line);
  }
  return sheetOf(stored);
}
