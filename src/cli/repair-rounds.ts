// Runs a repair: once, or with `--start` on a fresh application until nothing new is found.
import { plural } from '../language/text.js';
import { type AnswerSheet, sheetOf } from '../repair/answer-file.js';
import type { Findings } from '../repair/findings.js';
import type { Repaired } from '../repair/run.js';
import type { RunOptions } from '../run/options.js';
import type { RunResult } from '../run/results.js';
import { runSuites } from '../run/run.js';
import type { RepairRequest, Workbench } from '../workbench/api.js';
import { openWorkbench } from '../workbench/workbench.js';
import { withApplication } from './application.js';
import type { Inputs } from './inputs.js';
import type { Flags } from './options.js';
import { selectSuites } from './run.js';

/** Each round that goes on has found something, so this only ends a search that goes round in circles. */
const MAX_ROUNDS = 10;

export interface Rounds {
  flags: Flags;
  request: RepairRequest;
  /** Each run has reporters of its own. */
  optionsOfRun(): Promise<RunOptions & { signal: AbortSignal }>;
  announce(heading: string): void;
}

export interface LastRound extends Repaired {
  workbench: Workbench;
  /** The plain run of the edited rows on a fresh application. */
  proof?: RunResult;
}

function answersIn({ edits }: Findings): string {
  const answered = edits.filter(({ by }) => by === 'answer');
  return String(answered.map(({ file, position, cell, to }) => JSON.stringify([file, position, cell, to])).sort());
}

async function runRound(
  { flags, request, optionsOfRun }: Rounds,
  inputs: Inputs,
  sheet: AnswerSheet,
): Promise<LastRound> {
  // Edits and questions name the lines on disk, where a later round looks for them.
  const workbench = openWorkbench({ suites: inputs.suites, archive: inputs.archive, keepsLines: true });
  const options = await optionsOfRun();
  const repaired = await withApplication(flags, inputs.suites, options, () =>
    workbench.repair(options, { ...request, sheet }),
  );
  return { ...repaired, workbench };
}

export async function repairInRounds(rounds: Rounds, firstInputs: Inputs): Promise<LastRound> {
  const { flags, request, optionsOfRun, announce } = rounds;
  if (flags.start === undefined) return runRound(rounds, firstInputs, request.sheet);
  let [inputs, sheet, earlierAnswers] = [firstInputs, request.sheet, ''];
  let last: LastRound | undefined;
  for (let number = 1; number <= MAX_ROUNDS; number++) {
    announce(`Round ${number}, on a fresh application`);
    const round = await runRound(rounds, inputs, sheet);
    // A round that was cut short has fewer edits than the one before, and its answers are kept as open ones.
    if (round.result.interrupted) return round;
    last = round;
    const findings = round.findings();
    // An unasked edit is made in time. An answer may have come too late for its own row, or for an earlier case.
    if (round.passed || answersIn(findings) === earlierAnswers) break;
    earlierAnswers = answersIn(findings);
    sheet = sheetOf({ ...findings, unusedAnswers: round.unusedAnswers });
    inputs = await selectSuites(flags);
  }
  const repaired = last as LastRound;
  announce(`A plain run with the ${plural(repaired.findings().edits.length, 'edit')}, on a fresh application`);
  const { suites, archive } = inputs;
  const options = { ...(await optionsOfRun()), trace: undefined };
  const proof = await withApplication(flags, suites, options, () => runSuites(suites, options, { archive }));
  return { ...repaired, proof, passed: proof.passed };
}
