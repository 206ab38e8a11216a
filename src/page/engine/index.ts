// The engine that a converted project carries: Selenium's commands and script objects, for one page.
import { Catalogue } from '../../language/catalogue/index.js';
import { messageOf } from '../../language/errors.js';
import type { Extension } from '../../language/model.js';
import { isSuccess } from '../../language/verdict.js';
import { toJson } from '../built-ins.js';
import { current } from '../current.js';
import { hookDialogs } from '../dialog-hooks.js';
import { hideOn } from '../hidden.js';
import { withPinned } from '../locators/index.js';
import { exportScriptState, extensionCount, importScriptState, scriptedMethods } from '../scripts/state.js';
import type { Engine, Reply, Request, Script } from './messages.js';
import { type Result, runTask } from './tasks.js';
import { membersFromData, membersToData } from './variables.js';

const NO_MODIFIERS = { altKey: false, ctrlKey: false, metaKey: false, shiftKey: false };

let known: { key: string; catalogue: Catalogue } | undefined;

function catalogue(): Catalogue {
  const methods = scriptedMethods();
  const key = toJson(methods);
  if (known?.key !== key) known = { key, catalogue: new Catalogue(methods) };
  return known.catalogue;
}

function prepared({ source, file }: Script): Extension {
  const analyse = Reflect.get(document, 'seleniumReadScript') as (source: string, file: string) => Extension;
  return analyse(source, file);
}

function enter(request: Request): void {
  const { variables, memory, dialogs, extensions, baseUrl, timeLimit, waitsForElements } = request;
  const { waiting } = request.rules;
  const rules = { ...request.rules, waiting: { ...waiting, forElement: waitsForElements ? waiting.forElement : 0 } };
  const { modifiers = { ...NO_MODIFIERS }, mouseSpeed = 10, speed = 0, kept = [], addedScripts = [] } = memory;
  Object.assign(current, { window, errands: [], secrets: [], log: [], hints: [] });
  current.state = { dialogs, modifiers, mouseSpeed };
  const waits = { timeout: timeLimit, waitsForLoads: waiting.forLoadsUnasked, loadGrace: 0 };
  current.facts = {
    baseUrl,
    speed,
    rules,
    ...waits,
    timersStopped: false,
    windowClosed: request.isWindowClosed ?? false,
  };
  const unloaded = [...extensions, ...addedScripts].slice(extensionCount());
  importScriptState({ extensions: unloaded.map(prepared), variables: membersFromData(variables), kept });
}

function perform(request: Request, element: Element | null): Omit<Reply, 'dialogs'> {
  const { memory, variables } = request;
  const [task, ...rest] = request.tasks;
  if (!task) return { variables, memory, log: [] };
  enter(request);
  const run = (): Result => runTask(task, request, catalogue);
  const { outcome, tasks = [], ...progress } = element ? withPinned(element, run) : run();
  const exported = exportScriptState();
  const { modifiers, mouseSpeed } = current.state;
  return {
    ...progress,
    tasks: [...tasks, ...rest],
    error: isSuccess(outcome) ? undefined : [outcome.message, ...(outcome.hints ?? [])].join('. '),
    variables: membersToData(exported.variables),
    memory: { ...memory, modifiers, mouseSpeed, kept: exported.kept },
    log: current.log,
  };
}

const answer: Engine = (json, element) => {
  const request = JSON.parse(json) as Request;
  const { dialogs, variables, memory } = request;
  const unhook = hookDialogs();
  try {
    return toJson({ ...perform(request, element), dialogs });
  } catch (error) {
    return toJson({ variables, memory, dialogs, log: [], error: messageOf(error), isFatal: true });
  } finally {
    unhook();
  }
};

if (!('seleniumEngine' in document)) hideOn(document, 'seleniumEngine', answer);
