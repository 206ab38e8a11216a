// Runs extensions, scripts and rare commands in `engine/selenium.js`, inside the page.
import { setTimeout as delay } from 'node:timers/promises';
import type { ElementHandle, Frame, Locator, Page } from '@playwright/test';
import { upload } from './events';
import { CannotRun } from './failures';
import { find } from './finding';
import { open, waitForLoad } from './loads';
import { type Session, hasPageGone, sessionOf } from './session';
import { baseUrl, onBase, readProjectFile, settings } from './settings';
import { sendKeys } from './user-input';
import { selectFrame, selectParentFrame, selectTopFrame } from './windows';

/** So many frames up, and then the place among all elements in each document on the way down. */
interface ElementPath {
  up: number;
  positions: number[];
}

interface Errand {
  kind: string;
  text: string;
  milliseconds: number;
  element: ElementPath;
}

interface Reply extends Pick<Session, 'memory' | 'dialogs'> {
  tasks?: object[];
  errand?: Errand;
  value?: unknown;
  hasActed?: boolean;
  variables: Record<string, unknown>;
  error?: string;
  isFatal?: boolean;
  log: string[];
}

const extensions = settings.extensions.map((file) => ({ file, source: readProjectFile(file) }));
const readsScripts = extensions.length > 0 || settings.addsScripts;
const engine = [...(readsScripts ? ['selenium-scripts'] : []), 'selenium']
  .map((name) => readProjectFile(`engine/${name}.js`))
  .join('\n');

async function send(frame: Frame, request: string, element: ElementHandle | null): Promise<Reply> {
  const call = ([json, given]: readonly [string, Node | null]): Promise<string> | undefined =>
    (Reflect.get(document, 'seleniumEngine') as ((...values: unknown[]) => Promise<string>) | undefined)?.(json, given);
  for (;;) {
    const reply = await frame.evaluate(call, [request, element] as const);
    if (reply !== undefined) return JSON.parse(reply) as Reply;
    await frame.evaluate(engine);
  }
}

/** Runs the first of the tasks. */
async function exchange(session: Session, tasks: object[], element: ElementHandle | null): Promise<Reply> {
  const { vars, dialogs, memory, timeLimit, hasLoaded, waitsForElements } = session;
  const rules = {
    ...session.rules,
    waiting: { ...session.rules.waiting, ...(!waitsForElements && { forElement: 0 }) },
  };
  const request = {
    tasks,
    variables: Object.fromEntries(vars.values),
    memory,
    dialogs,
    extensions,
    rules,
    baseUrl: baseUrl ?? '',
    timeLimit,
    isWindowClosed: session.page.isClosed(),
  };
  const sentDialogs = dialogs.unread.length;
  session.hasLoaded = false;
  const frame = request.isWindowClosed ? session.page.context().pages()[0].mainFrame() : session.frame;
  const reply = await send((await element?.ownerFrame()) ?? frame, JSON.stringify(request), element);
  session.hasLoaded ||= hasLoaded && !reply.hasActed;
  session.memory = reply.memory;
  vars.values = new Map(Object.entries(reply.variables));
  Object.assign(dialogs, reply.dialogs, { unread: [...reply.dialogs.unread, ...dialogs.unread.slice(sentDialogs)] });
  for (const line of reply.log) console.log(line);
  if (reply.hasActed) await session.settle();
  return reply;
}

function elementAt(page: Page, { up, positions }: ElementPath): Locator {
  let { frame } = sessionOf(page);
  for (let level = 0; level < up; level++) frame = frame.parentFrame() ?? frame;
  const [first, ...deeper] = positions.map((position) => `xpath=(//*)[${position}]`);
  return deeper.reduce((outer, selector) => outer.contentFrame().locator(selector), frame.locator(first));
}

async function runErrand(page: Page, { kind, text, milliseconds, element }: Errand): Promise<void> {
  const errands: Record<string, () => unknown> = {
    sleep: () => delay(milliseconds),
    open: () => open(page, onBase(text)),
    waitForLoad: () => waitForLoad(page, milliseconds),
    selectFrame: () => selectFrame(elementAt(page, element)),
    selectParentFrame: () => selectParentFrame(page),
    selectTopFrame: () => selectTopFrame(page),
    upload: () => upload(elementAt(page, element), text),
    sendKeys: () => sendKeys(elementAt(page, element), text),
  };
  await errands[kind]();
}

/** Runs a command by its name, and gives what it reads. */
export async function runCommand(page: Page, name: string, first: Locator | string = '', value = ''): Promise<unknown> {
  const session = sessionOf(page);
  const element = typeof first === 'string' ? null : await (await find(first)).elementHandle();
  let tasks: object[] = [{ command: name, target: element ? 'given' : first, value }];
  let result: unknown;
  for (let triesLeft = 5; tasks.length > 0;) {
    await session.ready();
    const wasOpen = !session.page.isClosed();
    const reply = await exchange(session, tasks, element).catch((error: unknown) => {
      if (!hasPageGone(error) || triesLeft-- === 0) throw new CannotRun(String(error));
    });
    // An action may have closed its own window.
    if (!reply && wasOpen && session.page.isClosed() && !/^(assert|verify|waitFor|get|is|:)/.test(name)) return null;
    if (!reply) continue;
    if (reply.error !== undefined) throw reply.isFatal ? new CannotRun(reply.error) : new Error(reply.error);
    if (reply.errand) await runErrand(page, reply.errand);
    tasks = reply.tasks ?? [];
    result = reply.value ?? result;
  }
  return result ?? null;
}

export function command(name: string): (page: Page, first?: Locator | string, second?: string) => Promise<unknown> {
  return (page, first, second) => runCommand(page, name, first, second);
}

/** The last value of a script, which sees the variables as `storedVars`. */
export function evaluate(page: Page, script: string): Promise<unknown> {
  return runCommand(page, 'getEval', script);
}

/** The same for a script that sees the variables by their names. */
export function compute(page: Page, script: string): Promise<unknown> {
  return runCommand(page, ':compute', script);
}

/** @param prefersGlobals Where a name is both, it means the scripts' global and not the variable. */
export async function holds(page: Page, condition: string, prefersGlobals = false): Promise<boolean> {
  return (await runCommand(page, ':holds', condition, prefersGlobals ? 'globals' : '')) === true;
}

/** The text of a cell such as `javascript{…}`. */
export async function fillCell(page: Page, cell: string): Promise<string> {
  return String(await runCommand(page, ':fill', cell));
}

/** The element of a locator that only Selenium can read. */
export async function locate(page: Page, locator: string): Promise<Locator> {
  return elementAt(page, (await runCommand(page, ':locate', locator)) as ElementPath);
}
