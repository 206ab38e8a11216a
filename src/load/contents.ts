import path from 'node:path';
import { Archive } from './archive.js';
import { readHead } from './files.js';
import { beginsLikeTest } from './search.js';

/** The kinds of file that selenese reads or writes, each as a message names it. */
export const CONTENTS = {
  report: 'a report',
  tests: 'a test',
  extension: 'a script',
  data: 'data or settings',
  observations: 'observations',
  questions: "a repair's edits and questions",
  answers: "your answers to a repair's questions",
  patch: 'a patch',
  picture: 'a picture',
  page: 'a page',
};

export type Contents = keyof typeof CONTENTS;

const REPORTS = [
  /<meta name="generator" content="selenese report">/,
  /^\s*(<\?xml[^>]*>\s*)?<testsuites?\b/,
  // What the Selenium server and selenese-runner-java wrote in the same places.
  /<td>numTestPasses:<\/td>|<title>Index of test-suite results/,
];

function contentsOfJson(head: string, file: string): Contents {
  const has = (...members: string[]): boolean => members.every((name) => head.includes(`"${name}":`));
  if (!has('version')) return 'data';
  if (has('startedAt') || has('errors', 'warnings', 'findings')) return 'report';
  if (has('questions') || has('edits')) {
    const hasAnswers = /"answer"\s*:\s*["[]|"unusedAnswers"\s*:/.test(readHead(file, Infinity));
    return hasAnswers ? 'answers' : 'questions';
  }
  return /^\s*\{\s*"version"\s*:\s*\d+\s*,\s*"rows"/.test(head) ? 'observations' : 'data';
}

/** A data file may have any name. */
function isTable(head: string): boolean {
  const lines = head.trim().split(/[\r\n]\s*/, 3);
  return lines.length > 1 && [',', ';', '\t'].some((separator) => lines.every((line) => line.includes(separator)));
}

/** What a file on disk holds. Gives nothing for an empty file, or one of no kind that selenese knows. */
export function contentsOf(file: string): Contents | undefined {
  const head = readHead(file);
  if (/^(\{\s*\}|\[\s*\])?$/.test(head.trim())) return undefined;
  if (/^.PNG\r\n/.test(head)) return 'picture';
  if (/^--- a\/.*\n\+\+\+ b\//.test(head)) return 'patch';
  if (REPORTS.some((sign) => sign.test(head))) return 'report';
  const json = /^\s*(\{|\[\s*\{)/.test(head) ? contentsOfJson(head, file) : undefined;
  if (json !== undefined && json !== 'data') return json;
  if (new Archive().mayHoldTests(file) || beginsLikeTest(file)) return 'tests';
  const ending = path.extname(file).toLowerCase();
  if (/^\.[cm]?js$/.test(ending) || /^[^<]*\b(Selenium|PageBot)\.prototype\b/.test(head)) return 'extension';
  if (/^\.[ct]sv$/.test(ending) || /<(testdata|vars)\b/.test(head)) return 'data';
  if (/^\s*</.test(head)) return 'page';
  return isTable(head) ? 'data' : json;
}
