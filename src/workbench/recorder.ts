import { asset } from '../assets.js';
import type { Browser } from '../browser/browser.js';
import type { DevTools } from '../browser/devtools.js';
import { RECORDER_BINDING, type Recorded } from '../page/messages.js';
import type { Recording } from './recording.js';

const WORLD = 'selenese-recorder';
const HISTORY_COMMANDS: Record<string, string> = { reload: 'refreshAndWait', reloadBypassingCache: 'refreshAndWait' };

/** Listens to a browser that a person drives, and feeds a recording. */
export class Recorder {
  readonly #devtools: DevTools;
  /** The locator of each window, by its DevTools session. */
  readonly #windows = new Map<string, string>();
  /** Frames whose next load the page itself has asked for. */
  readonly #requestedByPage = new Set<string>();
  /** A load is judged after the action that was reported just before it. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly browser: Browser,
    private readonly recording: Recording,
    private readonly origin: string,
    private readonly onChange: () => void,
  ) {
    this.#devtools = browser.needDevTools('Recording');
  }

  /** Resolves once all that has happened is in the recording. */
  get settled(): Promise<unknown> {
    return this.#queue;
  }

  /** @param onEnd Called when the last window has been closed. */
  async start(onEnd: () => void): Promise<void> {
    const devtools = this.#devtools;
    this.browser.dialogs.isLeftToUser = true;
    this.#windows.set(devtools.windows.get(this.browser.selection.main) ?? '', 'null');
    this.#listenToActions();
    this.#listenToLoads();
    this.#listenToDialogs();
    devtools.on<{ sessionId: string }>('Target.detachedFromTarget', ({ sessionId }) => {
      const window = this.#windows.get(sessionId);
      if (devtools.windows.size === 0 || window === 'null') onEnd();
      else if (window !== undefined) this.#inTurn(sessionId, () => this.recording.noteClosed(window));
    });
    await devtools.inEveryWindow('Runtime.enable');
    await devtools.inEveryWindow('Runtime.addBinding', { name: RECORDER_BINDING, executionContextName: WORLD });
    await devtools.inEveryWindow('Page.addScriptToEvaluateOnNewDocument', {
      source: asset('recorder.js'),
      worldName: WORLD,
      runImmediately: true,
    });
  }

  #inTurn(session: string, record: (window: string) => unknown): void {
    this.#queue = this.#queue.then(() => record(this.#windows.get(session) ?? '_blank')).then(this.onChange, () => {});
  }

  #listenToActions(): void {
    this.#devtools.on<{ payload: string }>('Runtime.bindingCalled', ({ payload }, session) => {
      const event = JSON.parse(payload) as Recorded;
      if (!this.#windows.has(session)) this.#windows.set(session, event.window);
      this.#inTurn(session, (window) => this.recording.addEvent(event, window));
    });
  }

  #listenToLoads(): void {
    const devtools = this.#devtools;
    const known = new Set<string>();
    devtools.on<{ frameId: string; disposition: string }>(
      'Page.frameRequestedNavigation',
      ({ frameId, disposition }) => {
        if (disposition === 'currentTab') this.#requestedByPage.add(frameId);
      },
    );
    devtools.on<{ frameId: string; url: string; navigationType: string }>(
      'Page.frameStartedNavigating',
      ({ frameId, url, navigationType }, session) => {
        const isOwn =
          !this.#requestedByPage.has(frameId) &&
          devtools.windows.has(frameId) &&
          known.has(frameId) &&
          this.#windows.has(session);
        // Before the first row, the load is the one that starts the recording.
        if (!isOwn || this.recording.rows.length === 0 || /sameDocument/i.test(navigationType)) return;
        this.#inTurn(session, (window) => {
          const command = HISTORY_COMMANDS[navigationType];
          this.recording.addNavigation(
            command ?? 'open',
            command ? '' : url.startsWith(`${this.origin}/`) ? url.slice(this.origin.length) : url,
            window,
          );
        });
      },
    );
    // A download asks for a load too, and never gets this far. Nor is a new frame's first page a load to wait for.
    devtools.on<{ frame: { id: string } }>('Page.frameNavigated', ({ frame: { id } }, session) => {
      const isFollowed = this.#requestedByPage.delete(id) && known.has(id);
      known.add(id);
      if (isFollowed) this.#inTurn(session, (window) => this.recording.noteLoad(window));
    });
  }

  #listenToDialogs(): void {
    const open = new Map<string, { type: string; message: string; at: number }>();
    this.#devtools.on<{ type: string; message: string }>('Page.javascriptDialogOpening', (dialog, session) =>
      open.set(session, { ...dialog, at: Date.now() }),
    );
    this.#devtools.on<{ result: boolean; userInput: string }>(
      'Page.javascriptDialogClosed',
      ({ result, userInput }, session) => {
        const dialog = open.get(session);
        if (dialog)
          this.#inTurn(session, () =>
            this.recording.addDialog(dialog.type, dialog.message, result, userInput, dialog.at),
          );
      },
    );
  }
}
