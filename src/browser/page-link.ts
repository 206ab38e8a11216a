import { pathToFileURL } from 'node:url';
import { asset } from '../assets.js';
import { RUNTIME_KEY, type Call, type Reply, type Step } from '../page/messages.js';
import { isCutByLoad, isNamed } from './errors.js';
import type { DriverLink } from './link/driver-link.js';
import { FrameGone } from './link/selection.js';
import type { Evaluation, FastCall, NoReply } from './protocols/abilities.js';
import type { Protocol } from './protocols/protocol.js';

const ABSENT = 'absent';
const MAX_ATTEMPTS = 200;

/** The page may have replaced `Promise`, but an async function still gives the real one. A sandbox may stop timers. */
const NEXT_DRAWING = `matchMedia('(scripting: none)')?.matches || new ((async () => {})().constructor)((done) => { requestAnimationFrame(done); setTimeout(done, 200); })`;

/** Stands in for the runtime in a top frame, and starts it at the first call, just as if it had been sent then. */
function dormantRuntime(runtime: string): string {
  const start = `(function () { ${runtime}\n})()`;
  const wake = `function (call) { delete document.${RUNTIME_KEY}; ${start}; return document.${RUNTIME_KEY}(call) }`;
  return `if (window === top) Object.defineProperty(document, '${RUNTIME_KEY}', { configurable: true, value: ${wake} })`;
}

export interface KnownDocument {
  id: string;
  extensionsLoaded: number;
  /** When it last replied. */
  seenAt: number;
}

function readsDialogs(step: Step | undefined): boolean {
  return step !== undefined && 'invocation' in step && step.invocation.traits.readsDialogs !== undefined;
}

function isPlaceGone(error: unknown): boolean {
  return error instanceof FrameGone || isNamed(error, /^NoSuch(Window|Frame)|^StaleElement/);
}

/** Carries calls to the page runtime in the selected window and frame, and puts the runtime there when it is missing. */
export class PageLink {
  readonly #documents = new Map<string, KnownDocument>();
  #lastCall = 0;
  #isPreloaded = false;
  #runtime = asset('runtime.js');
  #fileGuard?: string;

  constructor(
    private readonly link: DriverLink,
    private readonly protocol: Protocol,
  ) {}

  /** The document that last replied from the selected frame. */
  get document(): KnownDocument | undefined {
    return this.#documents.get(this.link.selection.key);
  }

  /** Whether calls go straight to the page. A reply sent that way is never dropped or repeated. */
  get isDirect(): boolean {
    return this.#fastCall !== undefined;
  }

  get #fastCall(): FastCall | undefined {
    return this.link.selection.isInFrame ? undefined : this.protocol.abilities.fastCall;
  }

  /** Waits until the page has next been drawn, which is when `resize` and `scroll` events fire. */
  async awaitRedraw(): Promise<void> {
    await this.evaluate(NEXT_DRAWING);
  }

  /** Leaves the runtime with the browser, which saves sending it after each load. */
  async preloadRuntime({ withTracer = false } = {}): Promise<void> {
    const { preload } = this.protocol.abilities;
    if (withTracer) this.#runtime = asset('tracer.js') + asset('runtime.js');
    await preload?.addScript(dormantRuntime(this.#runtime));
    this.#isPreloaded = preload !== undefined;
  }

  /** Empties each page that comes from a file outside some folders. */
  async keepToFolders(folders: string[]): Promise<void> {
    const urls = JSON.stringify(folders.map((folder) => pathToFileURL(folder).href));
    this.#fileGuard = `location.protocol === 'file:' && (function (FOLDER_URLS) { ${asset('file-guard.js')} })(${urls})`;
    await this.protocol.abilities.preload?.addScript(this.#fileGuard);
  }

  /** For a browser that has forgotten everything. */
  forgetDocuments(): void {
    this.#documents.clear();
    this.#isPreloaded = false;
  }

  async call(request: Omit<Call, 'id'>, milliseconds?: number): Promise<Reply | NoReply> {
    const { selection, dialogs } = this.link;
    const state = { ...request.state, dialogs: dialogs.lend() };
    const reply = await this.#deliver({ ...request, id: String(++this.#lastCall), state }, milliseconds);
    if (typeof reply === 'string') return reply;

    for (const dialog of reply.dialogs ?? []) dialogs.noteAnswered(dialog, dialog.answer, dialog.at);
    // A step that read the queue missed a dialog which opened meanwhile. No action came before it, so it can run again.
    const lastStep = request.steps[reply.results.length - 1];
    if (dialogs.hasOpenedSinceLent && readsDialogs(lastStep)) return this.call(request, milliseconds);

    dialogs.takeBack(reply.state.dialogs);
    if (reply.isTop && selection.isInFrame) selection.fallBackToTop();
    const { documentId: id, extensionsLoaded } = reply;
    this.#documents.set(selection.key, { id, extensionsLoaded, seenAt: Date.now() });
    return reply;
  }

  async #deliver(call: Call, milliseconds?: number): Promise<Reply | NoReply> {
    const { key } = this.link.selection;
    const expression = `document.${RUNTIME_KEY} ? document.${RUNTIME_KEY}(${JSON.stringify(call)}) : '${ABSENT}'`;
    const isNewDocument = call.load !== undefined || this.document === undefined;
    let mayLackRuntime = isNewDocument && (!this.#isPreloaded || this.link.selection.isInFrame);
    let hasDroppedReply = false;
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const answer = await this.evaluate(expression, mayLackRuntime ? this.#runtime : undefined, milliseconds);
      if (typeof answer === 'string') {
        this.#documents.delete(key);
        return answer;
      }
      if (typeof answer.value === 'string' && answer.value !== ABSENT) {
        const reply = JSON.parse(answer.value) as Reply;
        const hasLostFrame = reply.isTop && this.link.selection.isInFrame;
        if (!hasDroppedReply || hasLostFrame || reply.documentId === call.documentId) return reply;
        this.#documents.delete(key);
        return 'dropped';
      }
      // A driver gives null for a script that a dialog or a load cut short. The runtime keeps the reply for the same call.
      hasDroppedReply ||= answer.value === null && call.pace !== 'wait';
      mayLackRuntime = true;
    }
    return 'lost';
  }

  /** Evaluates an expression, after a program that it needs, and awaits its value. */
  evaluate(given: string, program?: string, milliseconds?: number): Promise<Evaluation> {
    // Not every browser runs a script before each document: Firefox leaves out a frame's first.
    const expression = this.#fileGuard === undefined ? given : `(${this.#fileGuard}, ${given})`;
    const fastCall = this.#fastCall;
    if (fastCall) return fastCall.evaluate(expression, program, milliseconds);
    return this.#evaluateWhereDriverIs(expression, program, milliseconds);
  }

  async #evaluateWhereDriverIs(expression: string, program?: string, milliseconds?: number): Promise<Evaluation> {
    try {
      const toFrame = await this.#fastCallToFrame(milliseconds);
      if (toFrame) return await toFrame.evaluate(expression, program, milliseconds);
      const script = `${program ?? ''}\n;return ${expression}`;
      return { value: await this.link.drive((driver) => driver.executeScript(script), milliseconds) };
    } catch (error) {
      if (isPlaceGone(error)) return this.#findWhatIsGone();
      if (isCutByLoad(error)) return 'lost';
      throw error;
    }
  }

  async #fastCallToFrame(milliseconds?: number): Promise<FastCall | undefined> {
    const { link } = this;
    const { fastCall } = this.protocol.abilities;
    return fastCall?.toFrame?.(await link.driveAnywhere(() => link.selection.frameId(), milliseconds));
  }

  async #findWhatIsGone(): Promise<NoReply> {
    const { selection } = this.link;
    if (!(await this.protocol.windowHandles()).includes(selection.window)) return 'closed';
    selection.fallBackToTop();
    return 'lost';
  }
}
