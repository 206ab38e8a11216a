import { asset } from '../../assets.js';
import type { SourceLocation } from '../../language/model.js';
import { plural, sentence } from '../../language/text.js';
import { Html, markup } from '../../report/escaping.js';
import { causesSection } from '../../report/html/causes.js';
import { policyFor, scriptElements, traceData, viewerParts } from '../../report/html/trace.js';
import { place, totalsLine } from '../../report/wording.js';
import { type CaseResult, type RowResult, type RunResult, attemptsIn, isFault } from '../../run/results.js';
import type { CheckEffect, Content, Edit, Findings, Question, Suggestion } from '../findings.js';
import { checksLine, groupsOf, linesOf, reachOf, warningOf } from './wording.js';

/** Opens the viewer at the rows that findings are about. Only their cases' traces go into the page. */
class Traces {
  readonly #cases: CaseResult[];
  readonly #used = new Set<CaseResult>();

  constructor(run: RunResult) {
    this.#cases = attemptsIn(run.suites).filter(({ trace }) => trace);
  }

  buttonFor({ file, line }: SourceLocation): Html | undefined {
    const isHere = (row: RowResult): boolean => row.file === file && row.line === line && row.status !== 'skipped';
    for (const isWanted of [(row: RowResult) => isHere(row) && isFault(row), isHere]) {
      const result = this.#cases.find(({ rows }) => rows.some(isWanted));
      if (!result) continue;
      this.#used.add(result);
      const [id, row] = [this.#cases.indexOf(result), result.rows.findIndex(isWanted)];
      return markup`<button type="button" data-trace="trace-${id}" data-row="${row}">See the page before and after</button>`;
    }
    return undefined;
  }

  get data(): Html[] {
    return [...this.#used].flatMap((result) => traceData(result, `trace-${this.#cases.indexOf(result)}`) ?? []);
  }
}

function figure(picture: Buffer | undefined, caption: string): Html | undefined {
  if (!picture) return undefined;
  // A picture that has the focus is shown large, which needs no script.
  return markup`<figure tabindex="0"><img alt="${caption}" src="data:image/png;base64,${picture.toString('base64')}"></figure>`;
}

function heading(badge: string, { row, ...spot }: Edit | Question): Html {
  return markup`<h3><span class="badge ${badge === 'question' ? 'failed' : 'passed'}">${badge}</span><code>${row}</code><small>${place(spot)}</small></h3>`;
}

function warning(check: CheckEffect | undefined): Html | undefined {
  return check && markup`<p class="warning">${warningOf(check)}</p>`;
}

function text(content: Content, blanks?: Suggestion['blanks']): string {
  return linesOf(content, blanks).join('\n');
}

function editCard([edit, ...alike]: Edit[], traces: Traces): Html {
  const { from, to, reason, by, picture, check } = edit as Edit;
  const badge = { repair: 'mended', answer: 'answered', harden: 'hardened' }[by];
  const others = alike.length > 0 && `The same at ${alike.map(place).join(', ')}.`;
  const aside = markup`<p class="aside">${traces.buttonFor(edit as Edit)}${others}</p>`;
  return markup`<article class="finding">${heading(badge, edit as Edit)}${aside}<div class="choice"><div><dl><dt>Was</dt><dd><del>${text(from)}</del></dd><dt>Is now</dt><dd><ins>${text(to)}</ins></dd></dl><p>${reason}.</p>${warning(check)}</div>${figure(picture, 'The element in its page')}</div></article>\n`;
}

function choice({ to, reason, picture, check, blanks }: Suggestion, index: number, all: Suggestion[]): Html {
  const isNewPicture = all.findIndex((other) => other.picture === picture) === index;
  return markup`<div class="choice"><div><dl><dt>Candidate ${index + 1}</dt><dd>${text(to, blanks)}</dd></dl><p>${reason}.</p>${warning(check)}</div>${isNewPicture && figure(picture, `Candidate ${index + 1} in its page`)}</div>`;
}

function questionCard(question: Question, button: Html | undefined): Html {
  const { problem, candidates, picture } = question;
  const nothing =
    candidates.length === 0 &&
    markup`<div class="choice"><p>Nothing on the page can be offered in its place.</p>${figure(picture, 'The page')}</div>`;
  return markup`<article class="finding">${heading('question', question)}<p class="message">${sentence(problem)}</p><p class="aside">${button}${reachOf(question)}</p>${candidates.map(choice)}${nothing}</article>\n`;
}

export interface Reviewed {
  findings: Findings;
  /** The questions as they were before a save moved their rows. */
  questionsInRun: Question[];
  run: RunResult;
  /** A plain run with the edits. */
  proof?: RunResult;
  passed: boolean;
}

/** One page that needs no other file. */
export function repairReport({ findings, questionsInRun, run, proof, passed }: Reviewed): string {
  const { edits, questions, remarks } = findings;
  const [traces, viewer] = [new Traces(run), viewerParts(run)];
  const [ofChecks, others] = [edits.filter(({ check }) => check), edits.filter(({ check }) => !check)];
  const summary = `${plural(edits.length, 'edit')}, ${plural(questions.length, 'open question')}`;
  const section = (title: string, items: Html[]): Html | false => items.length > 0 && markup`<h2>${title}</h2>${items}`;
  const cardsOf = (some: Edit[]): Html[] => groupsOf(some).map((alike) => editCard(alike, traces));
  const inRun = (question: Question): Question =>
    questionsInRun.find((one) => one.break === question.break && one.file === question.file) ?? question;
  const sections = [
    section(
      'Open questions',
      questions.map((question) => questionCard(question, traces.buttonFor(inRun(question)))),
    ),
    section(checksLine(ofChecks), cardsOf(ofChecks)),
    section('Edits', cardsOf(others)),
    section(
      'Remarks',
      remarks.map((remark) => markup`<p class="warning">${place(remark)}: ${remark.message}</p>`),
    ),
  ];
  const last = proof ?? run;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="generator" content="selenese report">
<meta http-equiv="Content-Security-Policy" content="${policyFor(viewer.scripts)}">
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>Repair: ${summary}</title><style>${new Html(asset('report.css') + viewer.style)}</style></head>
<body><header class="${passed ? 'green' : 'red'}"><h1>Repair</h1><p><strong>${summary}</strong></p><p>${proof ? 'A plain run with' : 'With'} the edits: ${totalsLine(last.totals)}</p></header>
<main class="repair">${sections}
${last.causes && markup`<h2>What still fails</h2>${causesSection(last, false)}`}</main>
${traces.data}${viewer.data}${scriptElements(viewer.scripts)}</body></html>\n`.source;
}
