import { asset } from '../assets.js';
import { DIALOG_READERS } from '../language/dialogs.js';
import { RUNTIME_KEY, type Call, type Reply, type Step } from '../page/messages.js';
import type { Browser } from './browser.js';
import { DevToolsError } from './devtools.js';
import { driverMessage, isNamed } from './errors.js';
import { FrameGone } from './selection.js';

const ABSENT = 'absent';
const MAX_ATTEMPTS = 200;
const CUT_BY_A_LOAD = /navigat|unload|detached|context|no longer|discarded|stale|loader|frame|empty|cannot determine/i;

/** `lost`: the page went away during the call. `closed`: the selected window is gone. */
export type NoReply = 'lost' | 'closed';

function readsDialogs(step: Step | undefined): boolean {
  return step !== undefined && 'invocation' in step && DIALOG_READERS.test(step.invocation.name);
}

export interface KnownDocument {
  id: string;
  extensionsLoaded: number;
  /** When it last replied. */
  seenAt: number;
}

/** Carries calls to the page runtime in the selected window and frame, and puts the runtime there when it is missing. */
export class PageLink {
  readonly #documents = new Map<string, KnownDocument>();
  #lastCall = 0;

  constructor(private readonly browser: Browser) {}

  /** The document that last replied from the selected frame. */
  get document(): KnownDocument | undefined {
    return this.#documents.get(this.browser.selection.key);
  }

  /** Whether calls go straight to a local browser. A reply sent that way is never dropped or repeated. */
  get isDirect(): boolean {
    const { devtools, isRemote, selection } = this.browser;
    return devtools !== undefined && !isRemote && selection.frames.length === 0;
  }

  /** Waits until the page has next been drawn, which is when `resize` and `scroll` events fire. */
  async awaitRedraw(): Promise<void> {
    await this.evaluate(
      `new ((async () => {})().constructor)((done) => { requestAnimationFrame(done); setTimeout(done, 200); })`,
    );
  }

  forgetDocuments(): void {
    this.#documents.clear();
  }

  async call(request: Omit<Call, 'id'>, milliseconds?: number): Promise<Reply | NoReply> {
    const { selection, dialogs } = this.browser;
    const key = selection.key;
    const call: Call = {
      ...request,
      id: String(++this.#lastCall),
      state: { ...request.state, dialogs: dialogs.lend() },
    };
    const expression = `document.${RUNTIME_KEY} ? document.${RUNTIME_KEY}(${JSON.stringify(call)}) : '${ABSENT}'`;
    let withRuntime = request.load !== undefined || this.document === undefined;
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const answer = await this.evaluate(expression, withRuntime ? asset('runtime.js') : undefined, milliseconds);
      if (answer === 'lost' || answer === 'closed') {
        this.#documents.delete(key);
        return answer;
      }
      withRuntime = true;
      // A driver gives null for a script that a dialog interrupted. The runtime keeps the reply for the same call.
      if (typeof answer.value !== 'string' || answer.value === ABSENT) continue;
      const reply = JSON.parse(answer.value) as Reply;
      // The page read the queue as it was before that dialog. Such a step is the last of its call, and comes before any action.
      if (dialogs.hasOpenedDuringCall && readsDialogs(request.steps[reply.results.length - 1]))
        return this.call(request, milliseconds);
      dialogs.takeBack(reply.state.dialogs);
      if (reply.isTop && selection.frames.length > 0) selection.fallBackToTop();
      this.#documents.set(selection.key, {
        id: reply.documentId,
        extensionsLoaded: reply.extensionsLoaded,
        seenAt: Date.now(),
      });
      return reply;
    }
    return 'lost';
  }

  /** Evaluates an expression, after a program that it needs, and awaits its value. */
  async evaluate(expression: string, program?: string, milliseconds?: number): Promise<{ value: unknown } | NoReply> {
    try {
      if (this.isDirect) return await this.#evaluateDirectly(expression, program, milliseconds);
      const script = `${program ?? ''}\n;return ${expression}`;
      return { value: await this.browser.drive((driver) => driver.executeScript(script), milliseconds) };
    } catch (error) {
      return this.#explain(error);
    }
  }

  async #evaluateDirectly(
    expression: string,
    program?: string,
    milliseconds?: number,
  ): Promise<{ value: unknown } | NoReply> {
    const { devtools, selection } = this.browser;
    const session = devtools?.windows.get(selection.window);
    if (session === undefined && !this.browser.isLost) return 'closed';
    // Sent on its own, the program is always the same text, and the browser compiles it only once.
    if (program !== undefined) devtools?.tell('Runtime.evaluate', { expression: program, silent: true }, session);
    const { result, exceptionDetails } = await this.browser.sendToWindow<{
      result: { value?: unknown; description?: string };
      exceptionDetails?: unknown;
    }>('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true, userGesture: true }, milliseconds);
    if (exceptionDetails) throw new Error(`The page broke the runtime: ${result.description?.split('\n')[0]}`);
    return { value: result.value };
  }

  async #explain(error: unknown): Promise<NoReply> {
    const { selection } = this.browser;
    const isGone = error instanceof FrameGone || isNamed(error, /^NoSuch(Window|Frame)|^StaleElement/);
    const isCut =
      error instanceof DevToolsError ||
      isNamed(error, /^(Script)?Timeout/) ||
      (isNamed(error, /^(WebDriver|Javascript|Unknown)/) && CUT_BY_A_LOAD.test(driverMessage(error)));
    if (!isGone && !isCut) throw error;
    if (!isGone) return 'lost';
    if (!(await this.browser.windowHandles()).includes(selection.window)) return 'closed';
    selection.fallBackToTop();
    return 'lost';
  }
}
