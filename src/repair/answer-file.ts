import { InputError } from '../language/errors.js';
import { lineAt } from '../language/text.js';
import { isRecord } from '../language/values.js';
import { readText } from '../load/files.js';
import { parseJson } from '../load/json.js';
import { type Shape, misfit } from '../load/shapes.js';
import type { Findings, Spot } from './findings.js';

const VERSION = 1;

type Place = Omit<Spot, 'position'> & { position?: number };

/** A person's text for a cell. */
export interface Answer extends Place {
  from: string;
  to: string;
}

const PLACE = { file: 'string', line: 'number', 'position?': 'number', cell: /^(target|value)$/ } satisfies Shape;
const FILE: Shape = {
  'edits?': [{ ...PLACE, from: 'string', to: 'string' }],
  'unusedAnswers?': [{ ...PLACE, from: 'string', to: 'string' }],
  questions: [{ ...PLACE, from: 'string', 'also?': [PLACE] }],
};

/**
 * The file of edits and questions.
 * @param unused Answers for files that did not run. They stay in the file, so that they are not lost.
 */
export function findingsJson({ edits, questions, remarks }: Findings, passed: boolean, unused: Answer[]): string {
  const open = questions.map((question) => ({ ...question, answer: question.answer ?? null }));
  const withoutInternals = (key: string, value: unknown): unknown =>
    key === 'picture' || key === 'isSymptom' ? undefined : value;
  return `${JSON.stringify({ version: VERSION, passed, edits, questions: open, remarks, ...(unused.length > 0 && { unusedAnswers: unused }) }, withoutInternals, 2)}\n`;
}

/** Those that are filled in, and those of earlier rounds, which the file lists among its edits. */
export function readAnswers(file: string): Answer[] {
  const text = readText(file);
  const data = parseJson(text, file);
  if (isRecord(data) && typeof data.version === 'number' && data.version > VERSION)
    throw new InputError(`These answers have format version ${data.version}. A newer selenese is needed to read them`, {
      file,
      line: 1,
    });
  const fault = isRecord(data) && data.version === VERSION ? misfit(data, FILE, '') : '.version';
  if (fault)
    throw new InputError(`This is not a file from 'selenese repair --json': ${fault.slice(1)} is missing or wrong`, {
      file,
      line: 1,
    });

  const {
    edits = [],
    unusedAnswers = [],
    questions,
  } = data as {
    unusedAnswers?: Answer[];
    edits?: (Answer & { by?: unknown })[];
    questions: (Answer & { answer?: unknown; also?: Place[] })[];
  };
  const answerPlaces = [...text.matchAll(/"answer"\s*:/g)];
  const given = questions.flatMap(({ answer = null, also = [], ...question }, index) => {
    if (answer === null) return [];
    if (typeof answer !== 'string') {
      const line = lineAt(text, answerPlaces[index]?.index ?? 0);
      throw new InputError('An answer is the cell\'s new text, such as a candidate\'s "to", or null', { file, line });
    }
    return [question, ...also].map((place) => ({ ...place, from: question.from, to: answer }));
  });
  return [...edits.filter(({ by }) => by === 'answer'), ...unusedAnswers, ...given];
}
