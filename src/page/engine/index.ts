// The engine that a converted project carries: Selenium's commands and script objects, for one page.
import { Catalogue } from '../../language/catalogue/index.js';
import { messageOf } from '../../language/errors.js';
import type { Extension } from '../../language/model.js';
import { isSuccess } from '../../language/verdict.js';
import { NativePromise, toJson } from '../built-ins.js';
import { current } from '../current.js';
import { hookDialogs } from '../dialog-hooks.js';
import { hideOn } from '../hidden.js';
import { endInput, expectInput, watchLeaving } from '../loading.js';
import { withPinned } from '../locators/index.js';
import { exportScriptState, extensionCount, importScriptState, scriptedMethods } from '../scripts/state.js';
import { giveTurn } from '../turns.js';
import type { Reply, Request, Script } from './messages.js';
import { type Result, runTask } from './tasks.js';
import { membersFromData, membersToData } from './variables.js';

/** How long a page that has begun to unload is taken to be going. */
const LOAD_GRACE = 500;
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
  const { variables, memory, dialogs, extensions, rules, baseUrl, timeLimit } = request;
  const { modifiers = { ...NO_MODIFIERS }, mouseSpeed = 10, speed = 0, kept = [], addedScripts = [] } = memory;
  Object.assign(current, { window, errands: [], secrets: [], log: [], hints: [] });
  current.state = { dialogs, modifiers, mouseSpeed };
  const waits = { timeout: timeLimit, waitsForLoads: rules.waiting.forLoadsUnasked, loadGrace: LOAD_GRACE };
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
  const run = (): Result => runTask(task, memory, catalogue);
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

/** Answers once the page's zero-delay timers have run, or at once if the page starts to unload. */
function answer(json: string, element: Element | null): Promise<string> {
  const request = JSON.parse(json) as Request;
  const { dialogs, variables, memory } = request;
  return new NativePromise((resolve) => {
    let reply: Omit<Reply, 'dialogs'> | undefined;
    let isLeaving = false;
    const cleanUps = [hookDialogs(), watchLeaving(() => ((isLeaving = true), finish()))];
    function finish(): void {
      if (!reply) return;
      for (const cleanUp of cleanUps.splice(0)) cleanUp();
      resolve(toJson({ ...reply, dialogs }));
    }
    function start(): void {
      try {
        reply = perform(request, element);
      } catch (error) {
        reply = { variables, memory, log: [], error: messageOf(error), isFatal: true };
      }
      // Real input may follow, and begin a load.
      if (request.tasks.some(({ command: name }) => name === ':beforeAction')) expectInput();
      if (reply.hasActed && !isLeaving) void giveTurn().then(finish);
      else finish();
    }
    if (endInput()) void giveTurn().then(start);
    else start();
  });
}

if (!('seleniumEngine' in document)) hideOn(document, 'seleniumEngine', answer);
