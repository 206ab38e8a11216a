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
import { totalsLine } from '../report/wording.js';
import { writeAtomically } from '../save/atomic.js';
import { type Output, guardOutputs } from '../save/guard.js';
import type { RepairRequest } from '../workbench/api.js';
import { hasDisplay } from './debug.js';
import type { Inputs } from './inputs.js';
import type { Flags } from './options.js';
import { runOutputs, sourcesOf } from './outputs.js';
import { type LastRound, type Rounds, repairInRounds } from './repair-rounds.js';
import { reportersFor } from './reporters.js';
import { runOptionsFrom } from './run-options.js';
import { selectSuites } from './run.js';
import { watchSignals } from './signals.js';
import { ANSWER_WORDS, type Terminal, askInTerminal } from './terminal/asking.js';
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

function terminalOf(flags: RepairFlags, ending: AbortController): Terminal | undefined {
  if (!process.stdin.isTTY || !process.stdout.isTTY) return undefined;
  return {
    prompt: new Prompt((line) => [ANSWER_WORDS.filter((word) => word.startsWith(line)), line]),
    colors: colorsFor(process.stdout),
    signal: ending.signal,
    interrupt: () => ending.abort(INTERRUPTED),
    // A person can point only in a browser that they see.
    isHeaded: flags.headed ?? (hasDisplay() || flags.remoteUrl !== undefined),
    passwords: {},
  };
}

async function runRounds(
  flags: RepairFlags,
  inputs: Inputs,
  request: RepairRequest,
  ending: AbortController,
): Promise<LastRound> {
  const terminal = terminalOf(flags, ending);
  const headed = flags.remoteUrl === undefined ? (terminal?.isHeaded ?? flags.headed) : flags.headed;
  // These two files are the repair's own, and not a run's reports.
  const runFlags = { ...flags, headed, json: undefined, html: undefined };
  const optionsOfRun: Rounds['optionsOfRun'] = async () => {
    const options = runOptionsFrom(runFlags);
    return {
      ...options,
      variables: { ...options.variables, ...terminal?.passwords },
      trace: flags.html === undefined ? undefined : 'all',
      reporters: await reportersFor(runFlags, false),
      signal: ending.signal,
    };
  };
  const announce = (heading: string): void => console.log(`\n${colorsFor(process.stdout).bold(heading)}\n`);
  const asking = { ...request, ask: terminal && askInTerminal(terminal), skipped: new Set<string>() };
  return repairInRounds({ flags, request: asking, optionsOfRun, announce }, inputs).finally(() =>
    terminal?.prompt.close(),
  );
}

export async function repairCommand(flags: RepairFlags): Promise<number> {
  const { json, html, patch } = flags;
  const sheet = flags.answers === undefined ? { answers: [], precedents: [] } : readAnswers(flags.answers);
  const observed = flags.observed === undefined ? undefined : Observations.read(flags.observed);
  const inputs = await selectSuites(flags);
  if (flags.dryRun) return (await import('./dry-run.js')).listSuites(inputs.suites);
  guardFiles(flags, inputs);

  const ending = new AbortController();
  const signal = watchSignals(ending);
  const request = { sheet, observed, harden: flags.harden === true, takesPictures: html !== undefined };
  const round = await runRounds(flags, inputs, request, ending);

  const { workbench, result: run, proof } = round;
  const [files, questionsInRun] = [workbench.unsaved, round.findings().questions];
  const saved = flags.write ? workbench.save() : [];
  const refusals = saved.flatMap(({ file, refusal }) =>
    refusal === undefined ? [] : { file, line: 1, message: refusal },
  );
  const findings = round.findings();
  findings.remarks.push(...refusals);
  const passed = round.passed && refusals.length === 0;
  const colors = colorsFor(process.stdout);
  const diff = flags.write ? [] : diffLines(diffText(files), colors);
  const closing = closingLines(flags, files, saved.length - refusals.length, findings);
  const verdict = proof ? [`A plain run with the edits: ${totalsLine(proof.totals)}.`] : [];
  console.log(
    [...(diff.length > 0 ? ['', ...diff] : []), ...findingsLines(findings, colors), '', ...verdict, ...closing].join(
      '\n',
    ),
  );
  if (patch !== undefined) writeAtomically(patch, patchBytes(files));
  if (json !== undefined) writeAtomically(json, findingsJson(findings, passed, round.unusedAnswers));
  if (html !== undefined) writeAtomically(html, repairReport({ findings, questionsInRun, run, proof, passed }));
  if (signal.aborted) return signal.reason as number;
  return passed ? 0 : 1;
}
