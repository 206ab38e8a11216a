// Runs a repair: once, or with `--start` on a fresh application until nothing new is found.
import { InputError } from '../language/errors.js';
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
  /** Their rows have the edits. */
  inputs: Inputs;
  /** The plain run of the edited rows on a fresh application. */
  proof?: RunResult;
}

function answersIn({ edits }: Findings): string[] {
  const answered = edits.filter(({ by }) => by === 'answer');
  return answered.map(({ file, position, cell, to }) => JSON.stringify([file, position, cell, to]));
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
  return { ...repaired, workbench, inputs };
}

/** Once there are answers to lose, an application that will not start again only ends the rounds. */
function keepingWork(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
  console.error(`error: ${error.message}`);
  return undefined;
}

async function prove({ flags, optionsOfRun, announce }: Rounds, last: LastRound): Promise<LastRound> {
  announce(`A plain run with the ${plural(last.findings().edits.length, 'edit')}, on a fresh application`);
  const { suites, archive } = last.inputs;
  const options = { ...(await optionsOfRun()), trace: undefined };
  const run = (): Promise<RunResult> => runSuites(suites, options, { archive });
  const proof = await withApplication(flags, suites, options, run).catch(keepingWork);
  return { ...last, proof, passed: proof?.passed === true };
}

export async function repairInRounds(rounds: Rounds, inputs: Inputs): Promise<LastRound> {
  const { flags, request, announce } = rounds;
  if (flags.start === undefined) return runRound(rounds, inputs, request.sheet);
  announce('Round 1, on a fresh application');
  let last = await runRound(rounds, inputs, request.sheet);
  let earlier: string[] = [];
  // An unasked edit is made in time. An answer may have come too late for its own row, or for an earlier case.
  const hasNews = ({ findings }: LastRound): boolean => answersIn(findings()).some((one) => !earlier.includes(one));
  for (let number = 2; number <= MAX_ROUNDS && !last.result.interrupted && !last.passed && hasNews(last); number++) {
    earlier = answersIn(last.findings());
    announce(`Round ${number}, on a fresh application`);
    const sheet = sheetOf({ ...last.findings(), unusedAnswers: last.unusedAnswers });
    const next = await runRound(rounds, await selectSuites(flags), sheet).catch(keepingWork);
    // A round that was cut short has not come to all the answers that the one before had.
    if (!next || (next.result.interrupted && !hasNews(next))) return { ...last, passed: false };
    last = next;
  }
  return last.result.interrupted ? last : prove(rounds, last);
}
