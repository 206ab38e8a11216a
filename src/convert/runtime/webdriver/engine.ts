// Hands extensions, scripts and rare commands to engine/selenium.js.
import type { Engine, Reply, Script, Task } from '../../../page/engine/messages';
import { CannotRun } from '../errors';
import { request, session, settings } from '../given';
import { refuseOpenDialog } from '../dialogs';
import { announceAction, toJson } from './answering';
import { elementAtPath, findElement, hold } from './finding';
import { noteAction } from './loads';

/** Runs the first of the tasks. Gives those that are left, and the errand that comes before them. */
export function runCommand(tasks: Task[], extensions: Script[], locator: string[] | null): object {
  const engine = Reflect.get(document, 'seleniumEngine') as Engine | undefined;
  if (!engine) return { tasks, errand: { kind: 'install' } };
  const { isWindowClosed, waitsForElements, mayAct } = request;
  const baseUrl = session.movedTo || settings.baseUrl;
  const given = { ...session, tasks, extensions, baseUrl, isWindowClosed, waitsForElements, mayAct };
  if (locator) refuseOpenDialog(); // with areAnsweredLater
  const reply = JSON.parse(engine(toJson(given), locator && findElement(locator))) as Reply;
  if (reply.wouldAct) announceAction();
  if (reply.hasActed) noteAction();
  Object.assign(session, { variables: reply.variables, memory: reply.memory, dialogs: reply.dialogs });
  if (reply.error !== undefined) throw reply.isFatal ? new CannotRun(reply.error) : new Error(reply.error);
  const { errand, value, log } = reply;
  const route = errand?.element && hold(elementAtPath(errand.element));
  return { tasks: reply.tasks, value, log, errand: errand && { ...errand, element: route } };
}
