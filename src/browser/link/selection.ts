import type { WebDriver, WebElement } from 'selenium-webdriver';
import { FRAME_SELECTOR } from '../../page/messages.js';

const FRAME_AT = 'return document.querySelectorAll(arguments[0])[arguments[1]] || null';

/** Under this name the W3C's standard gives the id of a frame that a script returns. */
const FRAME_REFERENCE = 'frame-075b-4da1-b6ba-e579c2d3230a';

const UNKNOWN_FRAME = -1;

export class FrameGone extends Error {}

/** The selected window and frame. The driver is told only when it is next needed. */
export class Selection {
  #window: string;
  #frames: number[] = [];
  #driverAt?: { window: string; frames: number[]; frameId?: string };

  constructor(
    private readonly driver: () => WebDriver,
    public main: string,
  ) {
    this.#window = main;
    this.#driverAt = { window: main, frames: [] };
  }

  get window(): string {
    return this.#window;
  }

  /** Positions among frame elements, from the top down. */
  get frames(): readonly number[] {
    return this.#frames;
  }

  get isInFrame(): boolean {
    return this.#frames.length > 0;
  }

  /** Names the selected window and frame together. */
  get key(): string {
    return [this.#window, ...this.#frames].join('/');
  }

  startAt(main: string): void {
    this.main = main;
    this.select(main);
  }

  select(window: string, frames: readonly number[] = []): void {
    this.#window = window;
    this.#frames = [...frames];
    const at = this.#driverAt;
    // Once left, a frame may be replaced by another in the same position.
    if (at?.frames.some((index, depth) => at.window !== window || frames[depth] !== index)) at.frames = [UNKNOWN_FRAME];
  }

  /** The selected frame went with its page. Where the driver now stands is anyone's guess. */
  fallBackToTop(): void {
    this.#frames = [];
    this.#driverAt = undefined;
  }

  /** Selects something else for a while. */
  async visit<Result>(window: string, frames: readonly number[], work: () => Promise<Result>): Promise<Result> {
    const before = [this.#window, this.#frames] as const;
    this.select(window, frames);
    try {
      return await work();
    } finally {
      this.select(...before);
    }
  }

  /** The browser's own name for the selected frame, or an empty text. It stays bound to that frame, as the driver does. */
  async frameId(): Promise<string> {
    const at = this.#driverAt;
    if (at?.frameId !== undefined && [at.window, ...at.frames].join('/') === this.key) return at.frameId;
    await this.apply();
    const reference = await this.driver().executeScript<Record<string, string> | null>('return window');
    const frameId = reference?.[FRAME_REFERENCE];
    if (this.#driverAt) this.#driverAt.frameId = frameId;
    return frameId ?? '';
  }

  async apply(): Promise<void> {
    const [window, frames] = [this.#window, this.#frames];
    const at = this.#driverAt;
    const isOnTheWay = at?.window === window && at.frames.every((index, depth) => frames[depth] === index);
    if (isOnTheWay && at.frames.length === frames.length) return;
    this.#driverAt = undefined;
    if (at?.window !== window) await this.driver().switchTo().window(window);
    else if (!isOnTheWay) await this.driver().switchTo().defaultContent();
    for (const index of frames.slice(isOnTheWay ? at.frames.length : 0)) {
      const element = await this.driver().executeScript<WebElement | null>(FRAME_AT, FRAME_SELECTOR, index);
      if (!element) throw new FrameGone();
      await this.driver().switchTo().frame(element);
    }
    this.#driverAt = { window, frames };
  }
}
