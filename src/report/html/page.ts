import { asset } from '../../assets.js';
import { plural } from '../../language/text.js';
import { type CaseResult, type RunResult, type SuiteResult, isFault, isFlaky } from '../../run/results.js';
import { Html, markup } from '../escaping.js';
import { duration, totalsLine } from '../wording.js';
import { caseSection, statusOf } from './case.js';
import { causesSection, idOf } from './causes.js';
import { policyFor, scriptElements, viewerParts } from './trace.js';

interface Entry {
  id: string;
  result: CaseResult;
}

function entriesOf({ cases }: SuiteResult, suiteIndex: number): Entry[] {
  return cases.map((result, index) => ({ id: idOf(suiteIndex, index), result }));
}

function isLoneCase({ cases, file }: SuiteResult): boolean {
  return cases.length === 1 && cases[0]?.file === file;
}

function branch(name: string, entries: Entry[], depth: number): Html {
  const hasFault = entries.some(({ result }) => isFault(result));
  return markup`<li class="group"><details open><summary class="${hasFault && 'has-fault'}">${name}</summary><ul>${tree(entries, depth)}</ul></details></li>`;
}

/** Neighbours with the same nested suite at this depth become one branch. */
function tree(entries: Entry[], depth: number): Html[] {
  const groups: Entry[][] = [];
  for (const entry of entries) {
    const name = entry.result.path[depth];
    const last = groups.at(-1);
    if (name !== undefined && last?.[0]?.result.path[depth] === name) last.push(entry);
    else groups.push([entry]);
  }
  return groups.map((group) => {
    const [{ id, result }] = group as [Entry];
    const name = result.path[depth];
    if (name !== undefined) return branch(name, group, depth + 1);
    return markup`<li data-case="${id}"><a class="dot ${statusOf(result)}" href="#${id}">${result.name}</a></li>`;
  });
}

function suiteSection(suite: SuiteResult, index: number): Html {
  const heading =
    !isLoneCase(suite) && markup`<h2>${suite.name} <small>${suite.file} · ${duration(suite.milliseconds)}</small></h2>`;
  return markup`<section class="group">${heading}${entriesOf(suite, index).map(({ id, result }) => caseSection(id, result))}</section>\n`;
}

function filters({ suites, totals }: RunResult): Html {
  const flaky = suites.flatMap(({ cases }) => cases).filter(isFlaky).length;
  const choices = {
    all: totals.cases,
    failed: totals.failed + totals.errors,
    passed: totals.passed,
    flaky,
    skipped: totals.skipped,
  };
  const shown = Object.entries(choices).filter(([name, count]) => count > 0 || /all|failed|passed/.test(name));
  return markup`<form id="filter" role="search"><input type="search" name="text" placeholder="Filter by name, row or message" aria-label="Filter">
${shown.map(([name, count]) => markup`<label><input type="radio" name="status" value="${name}" ${name === 'all' && 'checked'}><span>${name} <b>${count}</b></span></label>`)}</form>`;
}

/** One page that needs no other file. */
export function htmlReport(run: RunResult): string {
  const viewer = viewerParts(run);
  const scripts = [asset('report.js'), ...viewer.scripts];
  const verdict = run.interrupted ? 'Interrupted' : run.passed ? 'Passed' : 'Failed';
  const facts = [
    plural(run.totals.cases, 'case'),
    duration(run.milliseconds),
    run.millisecondsSaved !== undefined && `${duration(run.millisecondsSaved)} saved in pauses`,
    run.browser,
    `${run.startedAt.slice(0, 16).replace('T', ' ')} UTC`,
  ];
  const navigation = run.suites.map((suite, index) =>
    isLoneCase(suite) ? tree(entriesOf(suite, index), 0) : branch(suite.name, entriesOf(suite, index), 0),
  );
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="generator" content="selenese report">
<meta http-equiv="Content-Security-Policy" content="${policyFor(scripts)}">
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>${verdict}: ${totalsLine(run.totals)}</title><style>${new Html(asset('report.css') + viewer.style)}</style></head>
<body><header id="bar" class="${run.passed ? 'green' : 'red'}"><h1>${verdict}</h1><p><strong>${totalsLine(run.totals)}</strong></p><p>${facts.filter(Boolean).join(' · ')}</p></header>
<div class="columns"><nav aria-label="Suites"><ul>${navigation}</ul></nav>
<main>${causesSection(run, true)}${filters(run)}
${run.suites.map(suiteSection)}<p id="no-match" hidden>No case matches the filter.</p></main></div>
${viewer.data}${scriptElements(scripts)}</body></html>\n`.source;
}
