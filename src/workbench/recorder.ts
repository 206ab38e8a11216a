import { asset } from '../assets.js';
import type { Browser } from '../browser/browser.js';
import type { UserListener } from '../browser/protocols/abilities.js';
import { RECORDER_BINDING, type Recorded } from '../page/messages.js';
import type { Recording } from './recording.js';

const MAIN_WINDOW = 'null';

/** Listens to a browser that a person drives, and feeds a recording. */
export class Recorder {
  /** The locator of each window in which the person has done something, by its handle. */
  readonly #locators = new Map<string, string>();
  /** A load is judged after the action that was reported just before it. */
  #queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly browser: Browser,
    private readonly recording: Recording,
    private readonly origin: string,
    private readonly onChange: () => void,
  ) {}

  /** Resolves once all that has happened is in the recording. */
  get settled(): Promise<unknown> {
    return this.#queue;
  }

  /** @param onEnd Called when the main window, or the last one, has been closed. */
  async start(onEnd: () => void): Promise<void> {
    const { browser, recording } = this;
    const userActivity = browser.need('userActivity', 'Recording');
    this.#locators.set(browser.selection.main, MAIN_WINDOW);
    const listener: UserListener = {
      onMessage: (window, text) => this.#addEvent(window, JSON.parse(text) as Recorded),
      onNavigation: (window, url, isReload) => this.#addNavigation(window, url, isReload),
      onPageLoad: (window) => this.#inTurn(() => recording.noteLoad(this.#locatorOf(window))),
      onDialog: (dialog) => this.#inTurn(() => recording.addDialog(dialog)),
      onWindowClosed: (window, wasLast) => {
        const locator = this.#locators.get(window);
        if (wasLast || locator === MAIN_WINDOW) onEnd();
        else if (locator !== undefined) this.#inTurn(() => recording.noteClosed(locator));
      },
    };
    await userActivity.watch({ source: asset('recorder.js'), sender: RECORDER_BINDING }, listener);
  }

  #locatorOf(window: string): string {
    return this.#locators.get(window) ?? '_blank';
  }

  #inTurn(record: () => void): void {
    this.#queue = this.#queue.then(record).then(this.onChange, () => {});
  }

  #addEvent(window: string, event: Recorded): void {
    if (!this.#locators.has(window)) this.#locators.set(window, event.window);
    this.#inTurn(() => this.recording.addEvent(event, this.#locatorOf(window)));
  }

  #addNavigation(window: string, url: string, isReload: boolean): void {
    const { recording, origin } = this;
    // Before the first row, the load is the one that starts the recording.
    if (recording.rows.length === 0 || !this.#locators.has(window)) return;
    const path = url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
    const [command, target] = isReload ? ['refreshAndWait', ''] : ['open', path];
    this.#inTurn(() => recording.addNavigation(command, target, this.#locatorOf(window)));
  }
}
