// Hands extensions, scripts and rare commands to engine/selenium.js.
import type { Engine, Errand, Reply, Task } from '../../../page/engine/messages.js';
import { onBase } from '../addresses';
import { refuseOpenDialog } from '../dialogs';
import { CannotRun } from '../errors';
import { request, session, settings } from '../given';
import { announceAction, toJson } from './answering';
import { elementAtPath, findElement } from './finding';
import { noteAction, open, waitForLoad } from './loads';
import { Plan, errand, follow, plan } from './plans';
import { sendKeys, upload } from './user-input';
import { selectFrame, selectParentFrame, selectTopFrame } from './windows';

function planFor({ kind, text = '', milliseconds = 0, element }: Errand): object[] {
  const found = (element && elementAtPath(element)) as HTMLInputElement;
  const plans: Record<Errand['kind'], () => Plan | void> = {
    sleep: () => plan(errand('sleep', milliseconds)),
    open: () => plan({ ...follow(open, onBase(text)), kind: 'act' }),
    waitForLoad: () => plan(follow(waitForLoad, milliseconds)),
    selectFrame: () => selectFrame(found),
    selectParentFrame,
    selectTopFrame,
    upload: () => upload(found, text),
    sendKeys: () => sendKeys(found, text),
  };
  return plans[kind]()?.next ?? [];
}

function runTask(task: Task, locator: string[] | null): Plan {
  const engine = Reflect.get(document, 'seleniumEngine') as Engine | undefined;
  if (!engine) return plan(errand('installEngine'), follow(runTask, task, locator));
  const extensions: unknown = Reflect.get(document, 'seleniumExtensions');
  const given = { ...session, ...request, tasks: [task], extensions, baseUrl: session.movedTo || settings.baseUrl };
  if (locator) refuseOpenDialog(); // with areAnsweredLater
  const element = locator && task.target === 'given' ? findElement(locator) : null;
  const reply = JSON.parse(engine(toJson(given), element)) as Reply;
  if (reply.wouldAct) announceAction();
  if (reply.hasActed) noteAction();
  Object.assign(session, { variables: reply.variables, memory: reply.memory, dialogs: reply.dialogs });
  if (reply.error !== undefined) throw reply.isFatal ? new CannotRun(reply.error) : new Error(reply.error);
  const printing = reply.log.map((line) => errand('print', line));
  const later = (reply.tasks ?? []).map((next) => follow(runTask, next, locator));
  return new Plan([...printing, ...(reply.errand ? planFor(reply.errand) : []), ...later], reply.value ?? undefined);
}

/** Runs a command by its name, and gives what it reads. `first` may be a locator. */
export function runCommand(command: string, first: string | string[], value = ''): Plan {
  const isText = typeof first === 'string';
  return runTask({ command, target: isText ? first : 'given', value }, isText ? null : first);
}

/** The last value of a script, which sees the variables as `storedVars`. */
export const evaluate = (script: string): Plan => runCommand('getEval', script);

/** The same for a script that sees the variables by their names. */
export const compute = (script: string): Plan => runCommand(':compute', script);

/** The text of a cell such as `javascript{…}`. */
export const fillCell = (cell: string): Plan => runCommand(':fill', cell);
