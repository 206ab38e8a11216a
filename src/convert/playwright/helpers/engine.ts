// Runs extensions, scripts and rare commands in engine/selenium.js, inside the page.
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { ElementHandle, Locator } from '@playwright/test';
import { onBase } from '../../runtime/addresses';
import { CannotRun } from '../../runtime/errors';
import { settings } from '../../runtime/given';
import { firstMatch } from './finding';
import { sendKeys, upload } from './input';
import { open, waitForLoad } from './loads';
import { projectFile } from './project';
import { ready, selected, session, settle, unlessPageHasGone } from './session';
import { selectFrame, selectParentFrame, selectTopFrame } from './windows';

/** So many frames up, and then the place among all elements in each document on the way down. */
type ElementPath = { up: number; positions: number[] };
type Errand = { kind: string; text: string; milliseconds: number; element: ElementPath };
type Progress = { tasks: object[]; errand?: Errand; value?: unknown; wouldAct?: boolean; hasActed?: boolean };
type Outcome = { error?: string; isFatal?: boolean; log: string[] };
type Reply = Progress & Outcome & Pick<typeof session, 'variables' | 'memory' | 'dialogs'>;

const sourceOf = (file: string): string => fs.readFileSync(projectFile(file), 'utf8');
const extensions = (settings.extensions as string[]).map((file) => ({ file, source: sourceOf(file) }));
const engineSource = (settings.engine as string[]).map(sourceOf).join('\n');

/** Runs the first of the tasks. Unless it `mayAct`, the engine only says that it would. */
async function exchange(tasks: object[], element: ElementHandle | null, mayAct: boolean): Promise<Reply> {
  const { rules, dialogs, variables, memory, timeLimit, waitsForElements } = session;
  const isWindowClosed = selected().page().isClosed();
  const baseUrl = process.env.BASE_URL || settings.baseUrl;
  const state = { rules, dialogs, variables, memory, timeLimit, waitsForElements, isWindowClosed, baseUrl };
  const [request, sentDialogs] = [JSON.stringify({ ...state, tasks, extensions, mayAct }), dialogs.unread.length];
  const frame = (await element?.ownerFrame()) ?? (isWindowClosed ? session.main.context().pages()[0] : selected());
  const call = ([json, given]: readonly [string, Node | null]): string | undefined =>
    (Reflect.get(document, 'seleniumEngine') as ((...values: unknown[]) => string) | undefined)?.(json, given);
  let json;
  while (!(json = await frame.evaluate(call, [request, element] as const))) await frame.evaluate(engineSource);
  const reply = JSON.parse(json) as Reply;
  Object.assign(session, { variables: reply.variables, memory: reply.memory });
  Object.assign(dialogs, reply.dialogs, { unread: [...reply.dialogs.unread, ...dialogs.unread.slice(sentDialogs)] });
  for (const line of reply.log) console.log(line);
  return reply;
}

async function exchangeAction(tasks: object[], element: ElementHandle | null): Promise<Reply | undefined> {
  const { hasLoaded } = session;
  session.hasLoaded = false;
  session.downloads = []; // with watchTraffic
  const reply = await exchange(tasks, element, true).catch(unlessPageHasGone);
  if (reply && !reply.hasActed) session.hasLoaded ||= hasLoaded;
  else await settle();
  return reply;
}

function elementAt({ up, positions }: ElementPath): Locator {
  let frame = selected();
  for (let level = 0; level < up; level++) frame = frame.parentFrame() ?? frame;
  const [first, ...deeper] = positions.map((position) => `xpath=(//*)[${position}]`);
  return deeper.reduce((outer, selector) => outer.contentFrame().locator(selector), frame.locator(first));
}

async function runErrand({ kind, text, milliseconds, element }: Errand): Promise<void> {
  const errands: Record<string, () => unknown> = {
    sleep: () => delay(milliseconds),
    open: () => open(onBase(text)),
    waitForLoad: () => waitForLoad(milliseconds),
    selectFrame: () => selectFrame(elementAt(element)),
    selectParentFrame,
    selectTopFrame,
    upload: () => upload(elementAt(element), text),
    sendKeys: () => sendKeys(elementAt(element), text),
  };
  await errands[kind]();
}

/** Runs a command by its name, and gives what it reads. An action that took its page away is not repeated. */
export async function runCommand(name: string, first: Locator | string = '', value = ''): Promise<unknown> {
  const element = typeof first === 'string' ? null : await (await firstMatch(first)).elementHandle();
  let tasks: object[] = [{ command: name, target: element ? 'given' : first, value }];
  let result: unknown = null;
  for (let triesLeft = 5; tasks.length > 0;) {
    await ready();
    const looked = await exchange(tasks, element, false).catch(unlessPageHasGone);
    if (!looked && triesLeft-- === 0) throw new CannotRun(`The page keeps going away during ${name}`);
    const reply = looked?.wouldAct ? await exchangeAction(tasks, element) : looked;
    if (reply?.error !== undefined) throw reply.isFatal ? new CannotRun(reply.error) : new Error(reply.error);
    if (reply?.errand) await runErrand(reply.errand);
    tasks = reply?.tasks ?? tasks.slice(looked ? 1 : 0);
    result = reply?.value ?? result;
  }
  return result;
}

/** The last value of a script, which sees the variables as `storedVars`. */
export const evaluate = (script: string): Promise<unknown> => runCommand('getEval', script);

/** The same for a script that sees the variables by their names. */
export const compute = (script: string): Promise<unknown> => runCommand(':compute', script);

/** @param prefersGlobals Where a name is both, it means the scripts' global and not the variable. */
export const holds = async (condition: string, prefersGlobals = false): Promise<boolean> =>
  (await runCommand(':holds', condition, prefersGlobals ? 'globals' : '')) === true;

/** The text of a cell such as `javascript{…}`. */
export const fillCell = async (cell: string): Promise<string> => String(await runCommand(':fill', cell));

/** The element of a locator that only Selenium can read. */
export const locate = async (text: string): Promise<Locator> =>
  elementAt((await runCommand(':locate', text)) as ElementPath);
