import type { Size } from '../../language/devices.js';
import type { AnsweredDialog } from '../../language/dialogs.js';
import type { Incident } from '../../language/traces.js';

/**
 * `lost`: the page went away during the call. `dropped`: another took its place, and the driver gave up its reply.
 * `closed`: the selected window is gone.
 */
export type NoReply = 'lost' | 'dropped' | 'closed';

export type Evaluation = { value: unknown } | NoReply;

/** A way to the top frame of the selected window that never drops or repeats a reply. */
export interface FastCall {
  /** Evaluates an expression, after a program that it needs, and awaits its value. */
  evaluate(expression: string, program?: string, milliseconds?: number): Promise<Evaluation>;
  /** The same way to a frame, where the protocol has one and knows that frame. */
  toFrame?(id: string): FastCall | undefined;
}

export interface Preload {
  /** Runs a script in every new document, before the application's own. */
  addScript(source: string): Promise<void>;
  /** Asks the top frame of each window at once. A window that cannot answer gives `undefined`. */
  evaluateInEveryWindow(expression: string): Promise<unknown[]>;
}

export interface Credentials {
  username: string;
  password: string;
}

/** Answers requests in the server's place: with a response, or else with a network error. */
export interface RequestRule {
  pattern: string;
  response?: { body: string; contentType: string };
}

/** Stands for the proxy where an origin is expected. */
export const PROXY = 'proxy';

export interface Network {
  /** @param origin Such as `https://example.com`, or `PROXY`. No other server gets these credentials. */
  addCredentials(origin: string, credentials: Credentials): Promise<void>;
  /** A later rule wins over an earlier one. */
  addRule(rule: RequestRule): Promise<void>;
  addHeader(name: string, value: string): Promise<void>;
  dropSessionCookies(): Promise<void>;
}

/** Watching requests slows loads down, so it starts only when asked. */
export interface Traffic {
  readonly isWatching: boolean;
  /** Some request of an open window has not ended. */
  readonly isBusy: boolean;
  /** The request for some document has not ended. It may yet turn out to be a download. */
  readonly isLoading: boolean;
  /** A service worker or a shared worker has run, and the browser does not tell of the requests that those make. */
  readonly missesWorker?: boolean;
  /** The requests that have not ended, oldest first. */
  readonly pendingUrls: string[];
  /** Since the last `forget`. */
  readonly requestedUrls: string[];
  watch(): Promise<void>;
  /** The response headers of a window's document, or of the frame in it that has this URL. Names are in lower case. */
  headersOf(window: string, frameUrl?: string): Record<string, string> | undefined;
  /** The requests that have failed since the last look. */
  takeFailures(): string[];
  forget(): void;
}

export interface TimedIncident extends Incident {
  /** Milliseconds since 1970, by the browser's clock where it tells. */
  at: number;
}

export interface PageErrors {
  watch(): Promise<void>;
  /** What scripts have thrown since the last look. */
  takeThrown(): string[];
  /** All the errors in the console of the selected window. This needs no `watch`. */
  readConsole(milliseconds: number): Promise<TimedIncident[]>;
}

export interface PageFile {
  /** Such as `image/png`. */
  type: string;
  body: Buffer;
}

export type PageFileListener = (url: string, file: PageFile) => void;

/** The style sheets, pictures and fonts that pages load, as the browser got them. No server is asked a second time. */
export interface PageFiles {
  readonly isWatching: boolean;
  /** Requests must be watched too. */
  watch(onFile: PageFileListener): Promise<void>;
  /** Resolves once the files that have loaded so far have been passed on. */
  catchUp(): Promise<void>;
}

/** A zero leaves that measure as it really is. */
export interface Screen extends Size {
  deviceScaleFactor: number;
  mobile: boolean;
}

/** Each setting holds for every window, present and future. One that the browser lacks rejects with `Unsupported`. */
export interface Emulation {
  setScreen(screen: Screen): Promise<void>;
  /** An empty text gives the browser its own back. */
  setUserAgent(userAgent: string): Promise<void>;
  setTouch(isEnabled: boolean): Promise<void>;
  setFontSize(pixels: number): Promise<void>;
  setGeolocation(place: { latitude: number; longitude: number }): Promise<void>;
  /** Rejects with a `RowFault` for a name that the browser does not know. */
  setPermission(name: string, setting: 'granted' | 'denied'): Promise<void>;
  setScriptsEnabled(areEnabled: boolean): Promise<void>;
}

export interface CleanState {
  /** Drops all cookies, storage, windows and settings, and selects a new blank main window. */
  reset(): Promise<void>;
}

/** With this, `navigate` resolves only once the old document has gone, and a call that hangs can be given up. */
export interface LoadControl {
  stopAllLoads(): void;
}

export interface WholePage {
  /** A PNG of the whole page in the selected window. */
  screenshot(): Promise<Buffer>;
}

export interface Download {
  /** As the server or the page named it. */
  name: string;
  /** Resolves to the path of a temporary file, or to nothing if the download broke off. */
  file: Promise<string | undefined>;
}

export interface Downloads {
  /** The browser refuses all downloads until this is called. */
  accept(onBegin: (download: Download) => void): Promise<void>;
}

/** Hears what a person does. Windows are named by their handles. */
export interface UserListener {
  /** The watching script has sent a text. */
  onMessage(window: string, text: string): void;
  /** The person used the address bar or the browser's buttons. */
  onNavigation(window: string, url: string, isReload: boolean): void;
  /** A load that the page itself asked for has brought a new document. */
  onPageLoad(window: string): void;
  onDialog(dialog: AnsweredDialog): void;
  onWindowClosed(window: string, wasLast: boolean): void;
}

/** Runs in every frame, unseen by the application. */
export interface WatchingScript {
  source: string;
  /** The global function that it calls with a text. */
  sender: string;
  /** The global function that it defines, and that stops it. */
  stopper: string;
}

export interface UserActivity {
  /** Leaves the browser, its dialogs too, to a person. Gives the function that takes it back. */
  watch(script: WatchingScript, listener: UserListener): Promise<() => Promise<void>>;
}

/** All that a protocol may add to plain WebDriver. */
export interface Abilities {
  fastCall: FastCall;
  preload: Preload;
  network: Network;
  traffic: Traffic;
  pageErrors: PageErrors;
  pageFiles: PageFiles;
  emulation: Emulation;
  cleanState: CleanState;
  loadControl: LoadControl;
  wholePage: WholePage;
  downloads: Downloads;
  userActivity: UserActivity;
}

export type Ability = keyof Abilities;
