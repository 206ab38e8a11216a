import { randomInt } from 'node:crypto';
import type { Browser } from '../../browser/browser.js';
import type { NoReply } from '../../browser/protocols/abilities.js';
import { replaceMainWindow } from '../../browser/windows.js';
import type { DialectRules } from '../../language/dialects/rules.js';
import type { RowId } from '../../language/ids.js';
import type { Call, Facts, Reply, Step, TraceReport, TraceRequest, WindowDescription } from '../../page/messages.js';
import type { Secrets } from '../evidence/secrets.js';
import type { Clock } from '../state/clock.js';
import type { SuiteState } from '../state/suite-state.js';

/** How long a page that began to unload may stay before rows go on in it. */
const LOAD_GRACE = { usual: 250, whereCallsOvertakeLoads: 3000 };
const DESCRIBE_ATTEMPTS = 3;

/** A step, with what the host must know to send it. */
export interface Plan {
  step: Step;
  runsScripts: boolean;
  /** How long it may be tried again, for a wait or for its element. */
  patience: number;
  row?: RowId;
}

/** Has the page take snapshots during calls. */
export interface CallTracer {
  request(): TraceRequest;
  note(report: TraceReport, steps: Step[]): void;
}

export interface OpenWindow extends WindowDescription {
  handle: string;
}

interface MessengerParts {
  browser: Browser;
  suite: SuiteState;
  clock: Clock;
  rules: DialectRules;
  secrets: Secrets;
  baseUrl: string;
  test: Facts['test'];
}

function describesWindow({ step }: Plan): boolean {
  return 'question' in step && step.question === 'describeWindow';
}

/** Makes single calls to the page. Each takes along all that the host keeps for it, and brings back what changed. */
export class Messenger {
  /** The last call may have run an action. */
  hasJustActed = false;
  tracer?: CallTracer;
  #isWindowClosed = false;

  constructor(private readonly parts: MessengerParts) {}

  async call(
    request: Pick<Call, 'pace' | 'patience' | 'load'>,
    plans: Plan[],
    milliseconds?: number,
  ): Promise<Reply | NoReply> {
    const { browser, suite } = this.parts;
    const scripted = plans.find(({ runsScripts }) => runsScripts);
    const windows = scripted && (await this.#windowsFor(scripted.step));
    const tracer = plans.some(describesWindow) ? undefined : this.tracer;
    const call = {
      ...request,
      documentId: browser.page.document?.id,
      steps: plans.map(({ step, row }) => (tracer ? { ...step, row } : step)),
      trace: tracer?.request(),
      state: suite.page,
      facts: { ...this.#facts(), windows, test: scripted && this.parts.test },
      scripts: scripted && this.#scriptState(),
    };
    const reply = await browser.page.call(call, milliseconds);
    this.hasJustActed = request.pace !== 'wait';
    if (typeof reply === 'string') return reply;
    this.#adopt(reply);
    if (reply.trace) tracer?.note(reply.trace, call.steps);
    return reply;
  }

  /** A call that runs nothing, and so only finds out which document is selected. */
  ping(): Promise<Reply | NoReply> {
    return this.call({ pace: 'wait', patience: 0 }, []);
  }

  /** Lets the main window answer in place of the selected one, which has closed. */
  async inMainWindow<Result>(work: () => Promise<Result>): Promise<Result> {
    const { browser } = this.parts;
    const { selection } = browser;
    if (selection.window === selection.main) await replaceMainWindow(browser);
    const wasClosed = this.#isWindowClosed;
    this.#isWindowClosed = true;
    try {
      return await selection.visit(selection.main, [], work);
    } finally {
      this.#isWindowClosed = wasClosed;
    }
  }

  /**
   * The main window comes first. A window that closes or loads while it is asked is left out.
   * @param namesPopUps Gives a popup with no name one, as Selenium Core did.
   */
  async describeWindows(property = '', namesPopUps = false): Promise<OpenWindow[]> {
    const { browser } = this.parts;
    const windows: OpenWindow[] = [];
    for (const handle of await browser.windowHandles()) {
      const name = namesPopUps && handle !== browser.selection.main ? `selenium_blank${randomInt(1e9)}` : '';
      const description = await browser.selection.visit(handle, [], () => this.#describeSelectedWindow(property, name));
      if (description) windows.push({ ...description, handle });
    }
    return windows;
  }

  async #describeSelectedWindow(property: string, fallbackName: string): Promise<WindowDescription | undefined> {
    const step: Step = { effect: 'check', question: 'describeWindow', target: property, value: fallbackName };
    for (let attempt = 0; attempt < DESCRIBE_ATTEMPTS; attempt++) {
      const reply = await this.call({ pace: 'wait', patience: 100 }, [{ step, runsScripts: false, patience: 0 }]);
      if (reply === 'closed') break;
      const description = typeof reply === 'string' ? undefined : reply.results[0]?.answer;
      if (description) return description as WindowDescription;
    }
    return undefined;
  }

  /** A script cannot wait for the host, so one that may ask about other windows is told of them beforehand. */
  async #windowsFor({ target, value }: Step): Promise<OpenWindow[] | undefined> {
    const sources = [target, value, ...this.parts.suite.scripts.extensions.map(({ source }) => source)];
    const mentions = (name: string): boolean => sources.some((source) => source.includes(name));
    const listsPopUps = mentions('openedWindows');
    return listsPopUps || mentions('getAllWindow') ? this.describeWindows('', listsPopUps) : undefined;
  }

  #facts(): Facts {
    const { browser, suite, clock, rules, baseUrl } = this.parts;
    const waitsForLoads = clock.implicitWait > 0 || rules.waiting.forLoadsUnasked;
    const mayOvertakeLoad = waitsForLoads && !browser.holdsCallsDuringLoads;
    return {
      baseUrl,
      timeout: clock.timeout,
      speed: suite.speed,
      rules,
      waitsForLoads,
      loadGrace: mayOvertakeLoad ? LOAD_GRACE.whereCallsOvertakeLoads : LOAD_GRACE.usual,
      timersStopped: suite.arePageScriptsOff,
      windowClosed: this.#isWindowClosed,
    };
  }

  #scriptState(): Call['scripts'] {
    const { browser, suite } = this.parts;
    const notLoaded = suite.scripts.extensions.slice(browser.page.document?.extensionsLoaded ?? 0);
    const extensions = notLoaded.map(({ file, prepared }) => ({ file, prepared }));
    return { variables: [...suite.variables], kept: suite.scripts.kept, extensions };
  }

  #adopt({ state, scripts, results }: Reply): void {
    const { suite, secrets } = this.parts;
    suite.page = state;
    if (scripts) {
      suite.variables.replaceAll(scripts.variables);
      suite.scripts.adopt(scripts);
    }
    for (const result of results) for (const secret of result.secrets ?? []) secrets.add(secret);
  }
}
