import path from 'node:path';
import type { FileChange } from '../documents/document.js';
import { plural } from '../language/text.js';
import { displayPath } from '../load/files.js';
import { Observations } from '../load/observations.js';
import { findingsJson, readAnswers } from '../repair/answer-file.js';
import type { Findings } from '../repair/findings.js';
import { repairReport } from '../repair/output/html.js';
import { diffText, patchBytes, patchRoot } from '../repair/output/patch.js';
import { diffLines, findingsLines } from '../repair/output/terminal.js';
import { oneLine } from '../report/escaping.js';
import { colorsFor } from '../report/terminal.js';
import { writeAtomically } from '../save/atomic.js';
import { type Output, guardOutputs } from '../save/guard.js';
import { openWorkbench } from '../workbench/workbench.js';
import type { Inputs } from './inputs.js';
import type { Flags } from './options.js';
import { runOutputs, sourcesOf } from './outputs.js';
import { reportersFor } from './reporters.js';
import { runOptionsFrom } from './run-options.js';
import { selectSuites } from './run.js';
import { watchSignals } from './signals.js';
import { askInTerminal } from './terminal/asking.js';
import { Prompt } from './terminal/prompt.js';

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
  files: FileChange[],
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
  const inputs = await selectSuites(flags);
  const { suites, archive } = inputs;
  if (flags.dryRun) return (await import('./dry-run.js')).listSuites(suites);
  guardFiles(flags, inputs);

  const ending = new AbortController();
  const signal = watchSignals(ending);
  const colors = colorsFor(process.stdout);
  const prompt = process.stdin.isTTY && process.stdout.isTTY ? new Prompt((line) => [[], line]) : undefined;
  const ask = prompt && askInTerminal(prompt, colors, signal, () => ending.abort(INTERRUPTED));
  // These two files are the repair's own, and not a run's reports.
  const runFlags = { ...flags, json: undefined, html: undefined };
  const options = { ...runOptionsFrom(runFlags), reporters: await reportersFor(runFlags, false), signal };
  const repairOptions = { answers, observed, ask, harden: flags.harden === true, takesPictures: html !== undefined };
  // Edits and questions name the lines on disk, where a later round looks for them.
  const workbench = openWorkbench({ suites, archive, keepsLines: true });
  const { result, findings, unusedAnswers, passed: hasRunPassed } = await workbench.repair(options, repairOptions);
  prompt?.close();

  const files = workbench.unsaved;
  const saved = flags.write ? workbench.save() : [];
  const refusals = saved.flatMap(({ file, refusal }) =>
    refusal === undefined ? [] : { file, line: 1, message: refusal },
  );
  findings.remarks.push(...refusals);
  const passed = hasRunPassed && refusals.length === 0;
  const diff = flags.write ? [] : diffLines(diffText(files), colors);
  const closing = closingLines(flags, files, saved.length - refusals.length, findings);
  console.log(
    [...(diff.length > 0 ? ['', ...diff] : []), ...findingsLines(findings, colors), '', ...closing].join('\n'),
  );
  if (patch !== undefined) writeAtomically(patch, patchBytes(files));
  if (json !== undefined) writeAtomically(json, findingsJson(findings, passed, unusedAnswers));
  if (html !== undefined) writeAtomically(html, repairReport(findings, result, passed));
  if (signal.aborted) return signal.reason as number;
  return passed ? 0 : 1;
}
