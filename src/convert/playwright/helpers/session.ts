// What Selenium kept track of between steps: the selected frame, loads, dialogs and variables.
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { BrowserContext, Download, Frame, Locator, Page } from '@playwright/test';
import type { Dialogs } from '../../runtime/dialog-queue';
import { answerDialog, refuseOpenDialog, refuseUnreadDialog } from '../../runtime/dialogs';
import { settings } from '../../runtime/given';
import { projectFile, secret } from './project';

/** A worker runs one test at a time, so it needs only one. */
export const session = {
  rules: Object.values(settings.rules)[0],
  timeLimit: settings.timeLimit,
  movedTo: process.env.BASE_URL, // with onBase onOldHost wholeAddress
  variables: {} as Record<string, unknown>, // with storeAll variable variableValue runCommand
  saved: [] as { names: string[]; values: Record<string, unknown> }[], // with saveVariables
  memory: {}, // with runCommand
  downloads: [] as Download[], // with watchTraffic
  waitsForElements: true, // with firstMatch runCommand ifReadable
  ...({} as { dialogs: Dialogs; main: Page; frame: Frame; hasLoaded: boolean; isLoadAwaited: boolean }),
};

const navigating = new Set<Frame>();

/** Gives whether the condition came true in time. */
export async function until(condition: () => unknown, milliseconds: number): Promise<boolean> {
  for (const deadline = Date.now() + milliseconds; !(await condition()); await delay(10))
    if (Date.now() >= deadline) return false;
  return true;
}

export function selected(): Frame {
  return session.frame.isDetached() ? session.frame.page().mainFrame() : session.frame;
}

export function select(frame: Frame): void {
  Object.assign(session, { frame, hasLoaded: true });
}

function watchLoads(page: Page): void {
  const noteLoad = (): boolean => (session.hasLoaded ||= page === session.frame.page());
  page.on('request', (request) => request.isNavigationRequest() && navigating.add(request.frame()));
  page.on('requestfailed', (request) => request.isNavigationRequest() && navigating.delete(request.frame()));
  page.on('framenavigated', (frame) => navigating.delete(frame) && noteLoad());
  page.on('domcontentloaded', noteLoad);
}

function firstVariables(): Record<string, unknown> {
  const secrets = Object.entries<string>(settings.secretVariables).map(([name, key]) => [name, secret(key)] as const);
  return { ...settings.variables, ...Object.fromEntries(secrets) };
}

async function noteLeaving(context: BrowserContext): Promise<void> {
  await context.addInitScript(() =>
    addEventListener('beforeunload', () => Reflect.set(document, 'leftAt', Date.now())),
  );
}

export async function startSession(page: Page): Promise<void> {
  Object.assign(session, { main: page, frame: page.mainFrame() });
  session.variables = firstVariables(); // with storeAll variable variableValue runCommand
  session.memory = {}; // with runCommand
  watchLoads(page);
  page.context().on('page', watchLoads);
  page.context().on('dialog', (dialog) => {
    const answer = dialog.type() === 'beforeunload' ? { accept: true } : answerDialog(dialog.type(), dialog.message());
    (answer.accept ? dialog.accept(answer.text ?? dialog.defaultValue()) : dialog.dismiss()).catch(() => {});
  });
  await noteLeaving(page.context()); // with settle
}

export function isLeaving(): boolean {
  const page = selected().page();
  return !page.isClosed() && (navigating.has(selected()) || navigating.has(page.mainFrame()));
}

/** A page that is going, or half read, would fail checks that hold and pass negated ones that do not. */
export async function ready(): Promise<void> {
  await until(() => !isLeaving(), session.timeLimit);
  const [frame, state] = [selected(), session.rules.waiting.forLoadsUnasked ? 'load' : 'domcontentloaded'] as const;
  await frame.waitForLoadState(state, { timeout: session.timeLimit / 2 }).catch(() => {});
}

export const hasPageGone = (error: unknown): boolean =>
  /context was destroyed|Frame was detached|has been closed|Cannot find context/.test(String(error));

export function unlessPageHasGone(error: unknown): undefined {
  if (!hasPageGone(error)) throw error;
}

const runtime = fs.readFileSync(projectFile('runtime.js'), 'utf8');

/** Runs a function of runtime.js in a frame, or on an element. */
export function inPage<Value>(where: Frame | Locator, step: string, ...args: unknown[]): Promise<Value> {
  const given = `const [session, args] = ${JSON.stringify([{ rules: session.rules }, args])}`;
  const call = new Function('found', `${given};\n${runtime}\nreturn ${step}(...(found ? [found, ...args] : args))`);
  return (where as Locator).evaluate(call as () => Value);
}

/** Lets the page's zero-delay timers run, and a load that they or the action start end. */
export async function settle(): Promise<void> {
  const turn = selected().evaluate(async () => {
    for (let round = 0; round < 3; round++) await new Promise((done) => setTimeout(done));
    return Date.now() - Number(Reflect.get(document, 'leftAt')) < 250;
  });
  // A page whose scripts are off has no timers.
  const hasBegunToLeave = await Promise.race([turn.catch(() => false), delay(500, false, { ref: false })]);
  if (hasBegunToLeave) await until(() => session.hasLoaded || isLeaving(), 500);
  // The next step may be Playwright's own, and such a load would interrupt it.
  if (!session.isLoadAwaited) await ready();
}

export async function acting(action: () => Promise<unknown>): Promise<void> {
  await ready();
  refuseUnreadDialog();
  refuseOpenDialog(); // with areAnsweredLater
  session.hasLoaded = false;
  session.downloads = []; // with watchTraffic
  await action();
  await settle();
}

/** Reads again if the page goes meanwhile. */
export async function reading<Value>(look: () => Promise<Value>, triesLeft = 5): Promise<Value> {
  refuseOpenDialog(); // with areAnsweredLater
  await ready();
  return look().catch((error) =>
    triesLeft && hasPageGone(error) ? reading(look, triesLeft - 1) : Promise.reject(error),
  );
}

export const timeLimit = (): number => session.timeLimit;

export function setTimeLimit(milliseconds: number): void {
  session.timeLimit = milliseconds;
  session.main.setDefaultNavigationTimeout(milliseconds);
}
