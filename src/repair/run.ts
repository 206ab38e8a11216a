import type { Editor } from '../documents/editor.js';
import type { Suite } from '../language/model.js';
import type { Archive } from '../load/archive.js';
import type { RunOptions } from '../run/options.js';
import type { RunResult } from '../run/results.js';
import { type RunExtras, runSuites } from '../run/run.js';
import { reopenUncheckedAnswers } from './answer-checks.js';
import type { Answer } from './answer-file.js';
import { applyAnswers } from './answers.js';
import { RepairController } from './controller.js';
import { Drafts } from './drafts.js';
import type { Edit, Findings } from './findings.js';
import { joinFrameRows } from './frame-rows.js';
import { type RepairOptions, RepairSession } from './session.js';
import { settleTwins } from './twins.js';

export interface Repaired {
  result: RunResult;
  /** Questions and remarks name the lines that the files have on disk at the time of the call. */
  findings(): Findings;
  /** A plain run of the edited rows would pass too. */
  passed: boolean;
  /** The answers for files that did not run. */
  unusedAnswers: Answer[];
}

function optionsOfRun(options: RunOptions, session: RepairSession): RunOptions {
  return {
    ...options,
    // A person answers one question at a time, and takes as long as that needs.
    ...(session.options.ask && { parallel: 1, maxTime: 0 }),
    // A case has effects, so none runs twice.
    retries: 0,
    updateScreenshots: false,
    // A locator that has stopped working is a break, and nothing is clicked in its place on a guess.
    strictLocators: true,
  };
}

/** Runs suites, and mends their rows in the editor as it goes. */
export async function repairSuites(
  suites: Suite[],
  archive: Archive,
  editor: Editor,
  options: RunOptions,
  repair: RepairOptions,
  followers: Pick<RunExtras, 'listeners' | 'onCaseStart' | 'secrets'> = {},
): Promise<Repaired> {
  for (const file of editor.files) editor.documentOf(file)?.markBaseline();
  const drafts = new Drafts(archive, editor);
  const session = new RepairSession(drafts, repair);
  // An answer may be for a file that is only included, and so has not been read yet.
  archive.withIncluded(suites.flatMap(({ cases }) => cases.flatMap(({ rows }) => rows)));
  const unusedAnswers = applyAnswers(session, repair.sheet);
  const result = await runSuites(suites, optionsOfRun(options, session), {
    ...followers,
    archive,
    needsActivity: true,
    controllerFor: (parts) => new RepairController(session, parts),
  });
  reopenUncheckedAnswers(session);
  await settleTwins(session);
  joinFrameRows(drafts);
  const [edits, open] = [drafts.edits, session.openAfter(result)];
  const withState = (edit: Edit): Edit => (editor.documentOf(edit.file)?.isSaved ? { ...edit, isWritten: true } : edit);
  return {
    result,
    findings: () => ({ edits: edits.map(withState), ...session.findingsAbout(open) }),
    passed: result.passed && !session.isUnproven,
    unusedAnswers,
  };
}
