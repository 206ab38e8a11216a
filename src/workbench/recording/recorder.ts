import { asset } from '../../assets.js';
import type { Browser } from '../../browser/browser.js';
import type { UserListener } from '../../browser/protocols/abilities.js';
import { InputError, Unsupported } from '../../language/errors.js';
import { RECORDER_BINDING, RECORDER_START, RECORDER_STOP, type RecordedEvent } from '../../page/messages.js';
import { MAIN_WINDOW, type Recording } from './recording.js';

interface RecorderSetting {
  browser: Browser;
  recording: Recording;
  /** Addresses that begin so are recorded as paths. */
  origin: string;
  onChange(): void;
}

/** Listens to a browser that a person drives, and feeds a recording. */
export class Recorder {
  /** The locator of each window in which the person has done something, by its handle. */
  readonly #locators = new Map<string, string>();
  #stopWatching = async (): Promise<void> => {};
  #onMainClosed = (): void => {};
  /** Resolves when the main window, or the last one, has been closed. */
  readonly closed = new Promise<void>((resolve) => (this.#onMainClosed = resolve));

  constructor(private readonly setting: RecorderSetting) {
    const { browser, recording } = setting;
    this.#locators.set(browser.selection.window, recording.selection.window);
    this.#locators.set(browser.selection.main, MAIN_WINDOW);
  }

  async start(): Promise<void> {
    const { browser, recording } = this.setting;
    const listener: UserListener = {
      onMessage: (window, text) => this.#addEvent(window, JSON.parse(text) as RecordedEvent),
      onNavigation: (window, url, isReload) => this.#addNavigation(window, url, isReload),
      onPageLoad: (window) => this.#record(() => recording.noteLoad(this.#locatorOf(window))),
      onDialog: (dialog) => this.#record(() => recording.addDialog(dialog)),
      onWindowClosed: (window, wasLast) => {
        const locator = this.#locators.get(window);
        if (wasLast || locator === MAIN_WINDOW) this.#onMainClosed();
        else if (locator !== undefined) this.#record(() => recording.noteClosed(locator));
      },
    };
    const source = `${asset('recorder.js')};window.${RECORDER_START}(${JSON.stringify(recording.format.rules)});`;
    const script = { source, sender: RECORDER_BINDING, stopper: RECORDER_STOP };
    browser.dialogs.isLeftToPerson = true;
    try {
      this.#stopWatching = await browser.need('userActivity', 'Recording').watch(script, listener);
    } catch (error) {
      throw error instanceof Unsupported ? new InputError(error.message) : error;
    }
  }

  /** Gives the browser back to the run. One that has been closed needs no stopping. */
  async stop(): Promise<void> {
    this.setting.browser.dialogs.isLeftToPerson = false;
    await this.#stopWatching().catch(() => {});
  }

  #locatorOf(window: string): string {
    return this.#locators.get(window) ?? '_blank';
  }

  #record(change: () => void): void {
    change();
    this.setting.onChange();
  }

  #addEvent(window: string, event: RecordedEvent): void {
    if (!this.#locators.has(window)) this.#locators.set(window, event.window);
    this.#record(() => this.setting.recording.addEvent(event, this.#locatorOf(window)));
  }

  #addNavigation(window: string, url: string, isReload: boolean): void {
    const { recording, origin } = this.setting;
    if (!this.#locators.has(window)) return;
    const path = origin !== '' && url.startsWith(`${origin}/`) ? url.slice(origin.length) : url;
    this.#record(() => recording.addNavigation(isReload ? undefined : path, this.#locatorOf(window)));
  }
}

export function aborted(signal: AbortSignal): Promise<unknown> {
  return new Promise((resolve) => (signal.aborted ? resolve(undefined) : signal.addEventListener('abort', resolve)));
}
