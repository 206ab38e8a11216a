import { pathToFileURL } from 'node:url';
import type { Browser } from '../../browser/browser.js';
import { rulesOf } from '../../language/dialects/index.js';
import type { TestCase } from '../../language/model.js';
import { Loads } from '../calls/loads.js';
import { Messenger } from '../calls/messenger.js';
import { Page } from '../calls/page.js';
import { Pauses } from '../commands/pauses.js';
import type { HostTools } from '../commands/types.js';
import { DataFiles } from '../data/files.js';
import { Downloads } from '../downloads/downloads.js';
import { Examiner } from '../evidence/examiner.js';
import { PageErrorWatch } from '../evidence/page-errors.js';
import { Expressions } from '../flow/expressions.js';
import type { InterpreterParts } from '../flow/interpreter.js';
import { CellFiller } from '../rows/cells.js';
import { Executor } from '../rows/executor.js';
import { Fallback } from '../rows/fallback.js';
import { HostRows } from '../rows/host-rows.js';
import { Journal } from '../rows/journal.js';
import { Planner } from '../rows/planning.js';
import type { Environment } from '../setup/environment.js';
import { Site } from '../setup/site.js';
import { CaseState } from '../state/case-state.js';
import { Clock } from '../state/clock.js';
import type { SuiteState } from '../state/suite-state.js';

/** What one case runs with. */
export type CaseParts = HostTools & InterpreterParts & Pick<Environment, 'traces'>;

export interface CaseSetting {
  browser: Browser;
  suite: SuiteState;
  environment: Environment;
}

/** Builds the parts from the bottom up. This is the one place that knows them all. */
export function assemble(test: TestCase, { browser, suite, environment }: CaseSetting, signal: AbortSignal): CaseParts {
  const { options, output, secrets, archive, savings, sheets, triesPerRow } = environment;
  const rules = rulesOf(test);
  const running = new CaseState(test);
  const site = new Site(test, environment.baseUrl, options.mapUrl, archive.bounds);
  const clock = new Clock(signal, browser.lifeline, options, rules.waiting, suite);

  const forScripts = {
    baseUrl: site.baseUrl,
    test: { name: test.title ?? test.name, url: pathToFileURL(test.file).href },
  };
  const messenger = new Messenger({ browser, suite, clock, rules, secrets, ...forScripts });
  const loads = new Loads({ browser, messenger, clock, rules, suite });
  const page = new Page({ browser, messenger, loads, clock, suite, running });
  const pauses = new Pauses({ browser, clock, suite, running, savings });
  const data = new DataFiles({ archive, sheets, site, clock, running, options });
  const downloads = new Downloads({ browser, clock, running, folder: environment.downloadFolder });
  const shared = { options, output, secrets, downloads, bounds: archive.bounds };
  const tools = { ...shared, browser, page, messenger, loads, clock, pauses, site, suite, running, data };

  const filler = new CellFiller(page, suite, rules);
  const fallback = new Fallback({ page, clock, options, suite, rules });
  const planner = new Planner({ filler, fallback, clock, rules, suite });
  const host = new HostRows(tools, rules);
  const executor = new Executor({ ...tools, filler, fallback, planner, host, triesPerRow });

  const savesFailuresTo = options.output === undefined ? undefined : output;
  const examiner = new Examiner({ browser, messenger, clock, secrets, test, output: savesFailuresTo });
  const journal = new Journal(examiner, secrets, suite.variables);
  const pageErrors = new PageErrorWatch(browser, clock, options);
  const expressions = new Expressions(tools, rules);
  return { ...tools, rules, archive, filler, expressions, executor, pageErrors, journal, traces: environment.traces };
}
