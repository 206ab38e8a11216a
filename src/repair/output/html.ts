import { asset } from '../../assets.js';
import { plural } from '../../language/text.js';
import { Html, markup } from '../../report/escaping.js';
import { causesSection } from '../../report/html/causes.js';
import { place, totalsLine } from '../../report/wording.js';
import type { RunResult } from '../../run/results.js';
import type { Edit, Findings, Question, Suggestion } from '../findings.js';

function figure(picture: Buffer | undefined, caption: string): Html | undefined {
  if (!picture) return undefined;
  // A picture that has the focus is shown large, which needs no script.
  return markup`<figure tabindex="0"><img alt="${caption}" src="data:image/png;base64,${picture.toString('base64')}"></figure>`;
}

function heading(badge: string, { row, ...spot }: Edit | Question): Html {
  return markup`<h3><span class="badge ${badge === 'question' ? 'failed' : 'passed'}">${badge}</span><code>${row}</code><small>${place(spot)}</small></h3>`;
}

function editCard(edit: Edit): Html {
  const { from, to, reason, by, picture } = edit;
  const badge = { repair: 'mended', answer: 'answered', harden: 'hardened' }[by];
  return markup`<article class="finding">${heading(badge, edit)}<div class="choice"><div><dl><dt>Was</dt><dd><del>${from}</del></dd><dt>Is now</dt><dd><ins>${to}</ins></dd></dl><p>${reason}.</p></div>${figure(picture, 'The element in its page')}</div></article>\n`;
}

function choice({ to, reason, picture }: Suggestion, index: number): Html {
  return markup`<div class="choice"><div><dl><dt>Candidate ${index + 1}</dt><dd>${to}</dd></dl><p>${reason}.</p></div>${figure(picture, `Candidate ${index + 1} in its page`)}</div>`;
}

function questionCard(question: Question): Html {
  const { problem, candidates, also, picture } = question;
  const others = also.length > 0 && markup`<p class="aside">The answer also serves ${also.map(place).join(', ')}.</p>`;
  const nothing =
    candidates.length === 0 &&
    markup`<div class="choice"><p>Nothing on the page can be offered in its place.</p>${figure(picture, 'The page')}</div>`;
  return markup`<article class="finding">${heading('question', question)}<p class="message">${problem}.</p>${others}${candidates.map(choice)}${nothing}</article>\n`;
}

/** One page that needs no other file. */
export function repairReport({ edits, questions, remarks }: Findings, run: RunResult, passed: boolean): string {
  const summary = `${plural(edits.length, 'edit')}, ${plural(questions.length, 'open question')}`;
  const section = (title: string, items: Html[]): Html | false => items.length > 0 && markup`<h2>${title}</h2>${items}`;
  const remarkItems = remarks.map((remark) => markup`<p class="warning">${place(remark)}: ${remark.message}</p>`);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="generator" content="selenese report">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>Repair: ${summary}</title><style>${new Html(asset('report.css'))}</style></head>
<body><header class="${passed ? 'green' : 'red'}"><h1>Repair</h1><p><strong>${summary}</strong></p><p>With the edits: ${totalsLine(run.totals)}</p></header>
<main class="repair">${section('Open questions', questions.map(questionCard))}${section('Edits', edits.map(editCard))}${section('Remarks', remarkItems)}
${run.causes && markup`<h2>What still fails</h2>${causesSection(run, false)}`}</main></body></html>\n`.source;
}
