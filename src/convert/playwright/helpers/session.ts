// What Selenium kept track of between steps: the selected frame, loads, dialogs and variables.
import { setTimeout as delay } from 'node:timers/promises';
import type { BrowserContext, Frame, Page, Request } from '@playwright/test';
import { DialogQueue } from './dialog-queue';
import { settings } from './settings';
import { Variables } from './variables';

const sessions = new WeakMap<BrowserContext, Session>();

/** Gives whether the condition came true in time. */
export async function until(condition: () => boolean | Promise<boolean>, milliseconds: number): Promise<boolean> {
  const deadline = Date.now() + milliseconds;
  while (!(await condition())) {
    if (Date.now() >= deadline) return false;
    await delay(10);
  }
  return true;
}

export class Session {
  readonly vars = new Variables();
  /** What Selenium's engine keeps from page to page. */
  memory: Record<string, unknown> = {};
  rules = Object.values(settings.rules)[0];
  dialogs = new DialogQueue(this.rules.dialogs);
  timeLimit = settings.timeLimit;
  /** False while a check reads what may well be missing. */
  waitsForElements = true;
  /** A page has loaded since the last action. */
  hasLoaded = true;
  /** `withLoad` waits for the load itself, and under its own time limit. */
  isLoadAwaited = false;
  #selected: { page: Page; frame?: Frame };
  readonly #navigating = new Set<Frame>();

  private constructor(page: Page) {
    this.#selected = { page };
  }

  static async of(page: Page): Promise<Session> {
    const context = page.context();
    const known = sessions.get(context);
    if (known) return known;
    const session = new Session(page);
    sessions.set(context, session);
    session.#watch(page);
    context.on('page', (popUp) => session.#watch(popUp));
    context.on('dialog', (dialog) => void session.dialogs.answer(dialog).catch(() => {}));
    await context.addInitScript(() =>
      addEventListener('beforeunload', () => Reflect.set(document, 'leftAt', Date.now())),
    );
    return session;
  }

  #watch(page: Page): void {
    const frameOf = (request: Request): Frame[] => (request.isNavigationRequest() ? [request.frame()] : []);
    page.on('request', (request) => frameOf(request).forEach((frame) => this.#navigating.add(frame)));
    page.on('requestfailed', (request) => frameOf(request).forEach((frame) => this.#navigating.delete(frame)));
    page.on('framenavigated', (frame) => {
      if (this.#navigating.delete(frame) && page === this.page) this.hasLoaded = true;
    });
    page.on('domcontentloaded', () => (this.hasLoaded ||= page === this.page));
  }

  get page(): Page {
    return this.#selected.page;
  }

  get frame(): Frame {
    const { page, frame } = this.#selected;
    return frame && !frame.isDetached() ? frame : page.mainFrame();
  }

  select(page: Page, frame?: Frame): void {
    this.#selected = { page, frame };
    this.hasLoaded = true;
  }

  useRules(name: string): void {
    this.rules = settings.rules[name];
    this.dialogs = new DialogQueue(this.rules.dialogs);
  }

  startTest(page: Page): void {
    this.select(page);
    this.useRules(Object.keys(settings.rules)[0]);
    setTimeLimit(page, settings.timeLimit);
    this.memory = { ...this.memory, modifiers: undefined, expectation: undefined };
  }

  #isLeaving(): boolean {
    for (let frame: Frame | null = this.frame; frame; frame = frame.parentFrame())
      if (this.#navigating.has(frame)) return !this.page.isClosed();
    return false;
  }

  /** A page that is going, or half read, would fail checks that hold and pass negated ones that do not. */
  async ready(): Promise<void> {
    await until(() => !this.#isLeaving(), this.timeLimit);
    const state = this.rules.waiting.forLoadsUnasked ? 'load' : 'domcontentloaded';
    await this.frame.waitForLoadState(state, { timeout: this.timeLimit / 2 }).catch(() => {});
  }

  /** Lets the page's zero-delay timers run, and a load that they or the action start end. */
  async settle(): Promise<void> {
    const turn = this.frame.evaluate(async () => {
      for (let round = 0; round < 3; round++) await new Promise((done) => setTimeout(done));
      return Date.now() - Number(Reflect.get(document, 'leftAt')) < 250;
    });
    // A page whose scripts are off has no timers.
    const hasBegunToLeave = await Promise.race([turn.catch(() => false), delay(500, false, { ref: false })]);
    if (hasBegunToLeave) await until(() => this.hasLoaded || this.#isLeaving(), 500);
    // The next step may be Playwright's own, and such a load would interrupt it.
    if (!this.isLoadAwaited) await this.ready();
  }

  async act(action: () => Promise<unknown>): Promise<void> {
    await this.ready();
    this.dialogs.refuseUnread();
    this.dialogs.refuseOpen();
    this.hasLoaded = false;
    await action();
    await this.settle();
  }

  /** Reads again if the page goes meanwhile. */
  async read<Value>(reading: () => Promise<Value>): Promise<Value> {
    this.dialogs.refuseOpen();
    for (let triesLeft = 5; ; triesLeft--) {
      await this.ready();
      try {
        return await reading();
      } catch (error) {
        if (triesLeft === 0 || !hasPageGone(error)) throw error;
      }
    }
  }
}

export function hasPageGone(error: unknown): boolean {
  return /context was destroyed|Frame was detached|has been closed|Cannot find context/.test(String(error));
}

export function sessionOf(page: Page): Session {
  const session = sessions.get(page.context());
  if (!session) throw new Error("Import `test` from './helpers', and not from Playwright");
  return session;
}

/** The frame that the test has selected, in the window that it has selected. */
export function selected(page: Page): Frame {
  return sessionOf(page).frame;
}

export function useRules(page: Page, name: string): void {
  sessionOf(page).useRules(name);
}

export function timeLimit(page: Page): number {
  return sessionOf(page).timeLimit;
}

export function setTimeLimit(page: Page, milliseconds: number): void {
  sessionOf(page).timeLimit = milliseconds;
  page.setDefaultNavigationTimeout(milliseconds);
}
