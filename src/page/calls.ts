import type { QueuedDialog } from '../language/dialogs.js';
import { isSuccess } from '../language/verdict.js';
import { confirmAction, noteActedOn, noteDeparture, watchAction } from './action-watch.js';
import { NativePromise, isNative, toJson } from './built-ins.js';
import { current } from './current.js';
import { hookDialogs } from './dialog-hooks.js';
import {
  documentId,
  endInput,
  isLeaving,
  isReadyFor,
  loadSince,
  now,
  timeOfDay,
  watchFrameLoads,
  watchLeaving,
} from './loading.js';
import { type Call, type Reply, type Step, type StepResult, TRACER_KEY, type Tracer } from './messages.js';
import { exportScriptState, extensionCount, importScriptState } from './scripts/state.js';
import { runStep } from './steps.js';
import { giveTurn, nextLook } from './turns.js';

/** A batch reports back this often, so that progress shows and the host knows that the page is alive. */
const BATCH_MILLISECONDS = 250;
const MAX_REPORTED_DIALOGS = 100;

/** In a sandbox that allows no scripts, the runtime runs, but Chromium fires none of its timers. */
function isSandboxed(): boolean {
  // Firefox has no answer in a frame that is not shown.
  return isNative(matchMedia) && (matchMedia('(scripting: none)') as MediaQueryList | null)?.matches === true;
}

let latest: { id: string; run: CallRun } | undefined;
let isTurnPending = false;

/** The runtime's one entry. Gives the reply as JSON text. */
export function answerCall(call: Call): Promise<string> {
  if (latest?.id !== call.id) {
    latest?.run.finish();
    latest = { id: call.id, run: new CallRun(call) };
    latest.run.start();
  }
  return latest.run.reply;
}

class CallRun {
  readonly reply: Promise<string>;
  private resolve: (reply: string) => void = () => {};
  private readonly results: StepResult[] = [];
  private readonly startedAt = now();
  private cleanUps: (() => void)[] = [];
  private loaded: Reply['loaded'];
  private scripts: Reply['scripts'];
  private dialogs: Reply['dialogs'];
  private tracer?: Tracer<Element>;
  private isFinished = false;
  private isInStep = false;
  private hasBegunToLeave = false;

  constructor(private readonly call: Call) {
    this.reply = new NativePromise((resolve) => (this.resolve = resolve));
  }

  start(): void {
    current.state = this.call.state;
    current.facts = { ...this.call.facts, timersStopped: this.call.facts.timersStopped || isSandboxed() };
    this.cleanUps = [hookDialogs((dialog) => this.noteDialog(dialog)), watchLeaving(() => this.leave())];
    if (this.call.trace) {
      this.tracer = (document as unknown as Record<string, Tracer<Element> | undefined>)[TRACER_KEY];
      this.tracer?.start(this.call.trace);
    }
    if (endInput() && !current.facts.timersStopped) void this.takeTurn();
    void (this.call.pace === 'wait' ? this.runChecks() : this.runActions());
  }

  private noteDialog(dialog: QueuedDialog): void {
    this.dialogs ??= [];
    if (this.dialogs.length < MAX_REPORTED_DIALOGS) this.dialogs.push({ ...dialog, at: timeOfDay() });
  }

  /** Replies while there is still a page to reply from. */
  private leave(): void {
    this.hasBegunToLeave = true;
    noteDeparture();
    if (!this.isInStep) this.finish();
  }

  finish(): void {
    if (this.isFinished) return;
    this.isFinished = true;
    for (const cleanUp of this.cleanUps) cleanUp();
    const { results, loaded, scripts, dialogs, tracer } = this;
    const place = { documentId, isTop: window === top, extensionsLoaded: extensionCount() };
    const reply = toJson({ ...place, loaded, results, state: this.call.state, scripts, dialogs } satisfies Reply);
    if (!tracer) return this.resolve(reply);
    const isStillLoading = this.call.load !== undefined && !loaded;
    if (!isStillLoading) tracer.look();
    // The tracer's part is JSON already.
    this.resolve(`${reply.slice(0, -1)},"trace":${tracer.take()}}`);
  }

  private get mayWait(): boolean {
    return !this.isFinished && !current.facts.timersStopped && now() - this.startedAt < this.call.patience;
  }

  private async runChecks(): Promise<void> {
    const { load, steps } = this.call;
    const isReady = (): boolean => {
      if (isTurnPending) return false;
      if (load) this.loaded = loadSince(load.from);
      return load ? this.loaded !== undefined : isReadyFor(steps[0]);
    };
    // A page that began to leave and is still here may yet go. A new call is held back if so, and this one is not.
    const wasLeaving = isLeaving();
    while (!isReady()) {
      if (!this.mayWait) return this.finish();
      await nextLook();
      if (wasLeaving && !isLeaving()) return this.finish();
    }
    if (load && !current.facts.timersStopped) await giveTurn();
    for (const step of steps) {
      if (this.isFinished || step.effect !== 'check' || !isReadyFor(step)) break;
      let result = this.run(step);
      // Only the first step waits here. The host keeps the time, and sends a later one again as the first.
      while (result.retry && step === steps[0] && !load && this.waitsFor(step) && this.mayWait) {
        await nextLook();
        if (!this.isFinished) result = this.run(step, true);
      }
      if (!this.record(result)) break;
    }
    this.finish();
  }

  private waitsFor(step: Step): boolean {
    return 'invocation' in step && step.invocation.form === 'waitFor';
  }

  private async runActions(): Promise<void> {
    const { steps, pace } = this.call;
    let hasWaited = false;
    for (const step of this.call.documentId === documentId ? steps : []) {
      if (this.isFinished || isTurnPending || !isReadyFor(step) || (hasWaited && step.effect === 'immediate')) break;
      const mayGoOn = this.record('mayLoad' in step && step.mayLoad ? this.runWatched(step) : this.run(step));
      if (step.effect === 'check' || current.facts.timersStopped) {
        if (mayGoOn && step.effect === 'check') continue;
        break;
      }
      const turn = this.takeTurn();
      if (pace === 'now' || this.hasBegunToLeave) break;
      await turn;
      hasWaited = true;
      if (!mayGoOn || now() - this.startedAt > BATCH_MILLISECONDS) break;
    }
    this.finish();
  }

  /** The turn may outlast the call. The next call then waits for it. */
  private async takeTurn(): Promise<void> {
    isTurnPending = true;
    const stopWatching = watchLeaving(() => noteDeparture());
    await giveTurn();
    stopWatching();
    isTurnPending = false;
  }

  /** For an action that a later row may wait on. */
  private runWatched(step: Step): StepResult {
    watchFrameLoads();
    watchAction();
    const result = this.run(step);
    if (isSuccess(result.outcome)) confirmAction();
    return result;
  }

  private run(step: Step, isRetry = false): StepResult {
    const { call, tracer } = this;
    const { scripts } = call;
    if (!isRetry) tracer?.look('row' in step ? step.row : undefined);
    current.onLocated = (element) => {
      if ('mayLoad' in step && step.mayLoad) noteActedOn(element);
      tracer?.mark(element, !isRetry);
    };
    this.isInStep = true;
    const result = runStep(step, scripts && (() => importScriptState(scripts)));
    if (scripts) this.scripts = exportScriptState();
    this.isInStep = false;
    current.onLocated = undefined;
    return result;
  }

  /** Gives whether the next step may follow without the host. */
  private record(result: StepResult): boolean {
    this.results.push(result);
    return isSuccess(result.outcome) && !result.errands && !result.unfinished;
  }
}
