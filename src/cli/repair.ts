import path from 'node:path';
import { plural } from '../language/text.js';
import { displayPath } from '../load/files.js';
import { Observations } from '../load/observations.js';
import { reopenUncheckedAnswers } from '../repair/answer-checks.js';
import { applyAnswers, findingsJson, readAnswers } from '../repair/answers.js';
import { type ChangedFile, Drafts } from '../repair/drafts.js';
import type { Findings } from '../repair/findings.js';
import { RepairController } from '../repair/controller.js';
import { askAboutNegations } from '../repair/negations.js';
import { askInTerminal } from '../repair/output/asking.js';
import { writeFiles } from '../repair/output/files.js';
import { repairReport } from '../repair/output/html.js';
import { diffText, patchBytes, patchRoot } from '../repair/output/patch.js';
import { diffLines, findingsLines } from '../repair/output/terminal.js';
import { RepairSession } from '../repair/session.js';
import { oneLine } from '../report/escaping.js';
import { colorsFor } from '../report/terminal.js';
import { DEFAULTS, type RunOptions } from '../run/options.js';
import { runSuites } from '../run/run.js';
import { writeAtomically } from '../save/atomic.js';
import { type Output, guardOutputs } from '../save/guard.js';
import { Prompt } from '../workbench/prompt.js';
import type { Inputs } from './inputs.js';
import type { Flags } from './options.js';
import { runOutputs, sourcesOf } from './outputs.js';
import { reportersFor } from './reporters.js';
import { runOptionsFrom } from './run-options.js';
import { selectSuites } from './run.js';
import { watchSignals } from './signals.js';

export interface RepairFlags extends Flags {
  patch?: string;
  write?: boolean;
  answers?: string;
  observed?: string;
  harden?: boolean;
}

const INTERRUPTED = 130;

function closingLines(
  { patch, write, json }: RepairFlags,
  files: ChangedFile[],
  written: number,
  { edits, questions }: Findings,
): string[] {
  const root = displayPath(patchRoot(files));
  const applying = root === '.' ? `git apply ${patch}` : `git -C ${root} apply ${path.resolve(patch ?? '')}`;
  const answering =
    json === undefined
      ? 'add --json FILE, fill in its answers, and give it back with --answers FILE'
      : `fill in "answer" in ${json}, and give it back with --answers ${json}`;
  return [
    ...(edits.length + questions.length === 0 ? ['There is nothing to edit.'] : []),
    ...(write && edits.length > 0 ? [`Wrote ${plural(written, 'file')}.`] : []),
    ...(!write && edits.length > 0
      ? [`No file was changed. To make the edits, ${patch === undefined ? 'add --write' : `run: ${applying}`}`]
      : []),
    ...(questions.length > 0 ? [`To answer, run this in a terminal, or ${answering}`] : []),
  ].map(oneLine);
}

/** A case has effects, so none runs twice. A person answers one question at a time, and takes as long as that needs. */
async function optionsOfRun(flags: RepairFlags, session: RepairSession): Promise<RunOptions> {
  const runFlags = { ...flags, json: undefined, html: undefined };
  const pace = session.options.ask ? { parallel: 1, maxTime: 0 } : { maxTime: flags.maxTime ?? DEFAULTS.maxTime };
  return {
    ...runOptionsFrom(runFlags),
    ...pace,
    retries: 0,
    updateScreenshots: false,
    // A locator that has stopped working is a break, and nothing is clicked in its place on a guess.
    strictLocators: true,
    reporters: [session.reporter, ...(await reportersFor(runFlags, false))],
  };
}

function guardFiles(flags: RepairFlags, inputs: Inputs): void {
  const outputs: Output[] = [
    { option: '--json', file: flags.json, replaces: ['report', 'questions'], updates: flags.answers },
    { option: '--patch', file: flags.patch, replaces: ['patch'] },
    ...runOutputs({ ...flags, json: undefined }),
  ];
  const sources = sourcesOf(flags, inputs);
  guardOutputs(outputs, { ...sources, files: [...sources.files, flags.answers] });
}

export async function repairCommand(flags: RepairFlags): Promise<number> {
  const { json, html, patch } = flags;
  const answers = flags.answers === undefined ? [] : readAnswers(flags.answers);
  const observed = flags.observed === undefined ? undefined : Observations.read(flags.observed);
  const originals = new Map<string, Buffer>();
  const inputs = await selectSuites(flags, originals);
  const { suites, archive } = inputs;
  if (flags.dryRun) return (await import('./dry-run.js')).listSuites(suites);
  guardFiles(flags, inputs);

  const ending = new AbortController();
  const signal = watchSignals(ending);
  const colors = colorsFor(process.stdout);
  const prompt = process.stdin.isTTY && process.stdout.isTTY ? new Prompt((line) => [[], line]) : undefined;
  const ask = prompt && askInTerminal(prompt, colors, signal, () => ending.abort(INTERRUPTED));
  const session = new RepairSession(new Drafts(archive, originals), {
    observed,
    ask,
    harden: flags.harden === true,
    takesPictures: html !== undefined,
  });
  // An answer may be for a file that is only included, and so has not been read yet.
  archive.withIncluded(suites.flatMap(({ cases }) => cases.flatMap(({ rows }) => rows)));
  const keptAnswers = applyAnswers(session, answers);
  const options = { ...(await optionsOfRun(flags, session)), signal };
  const run = await runSuites(suites, options, {
    archive,
    needsActivity: true,
    stepperFor: (parts) => new RepairController(session, parts),
  });
  reopenUncheckedAnswers(session);
  await askAboutNegations(session);
  prompt?.close();

  const files = session.drafts.changedFiles;
  const written = flags.write ? writeFiles(files, session) : 0;
  const findings = session.findingsAfter(run);
  const passed = run.passed && !session.isUnproven;
  const diff = flags.write ? [] : diffLines(diffText(files), colors);
  const closing = closingLines(flags, files, written, findings);
  console.log(
    [...(diff.length > 0 ? ['', ...diff] : []), ...findingsLines(findings, colors), '', ...closing].join('\n'),
  );
  if (patch !== undefined) writeAtomically(patch, patchBytes(files));
  if (json !== undefined) writeAtomically(json, findingsJson(findings, passed, keptAnswers));
  if (html !== undefined) writeAtomically(html, repairReport(findings, run, passed));
  if (signal.aborted) return signal.reason as number;
  return passed ? 0 : 1;
}
