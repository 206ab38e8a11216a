// The tasks that are no command of the page: scripts, and what needs the helper's hand.
import { ElementNotFound, Timeout } from '../../language/errors.js';
import type { Expectation } from '../../language/expectations.js';
import { withoutEntities } from '../../language/text.js';
import { current } from '../current.js';
import { findFrame } from '../locators/frames.js';
import { questions } from '../questions.js';
import { storedVars } from '../scripts/scope.js';
import type { Errand, Memory, Progress, Task } from './messages.js';
import { pathOf, pathTo } from './paths.js';
import { toData } from './variables.js';

type OwnTask = (task: Task, memory: Memory) => Progress | void;

export function again(task: Task): Progress {
  return { tasks: [{ since: Date.now(), ...task }], errand: { kind: 'sleep', milliseconds: 25 } };
}

export function waited({ since = Date.now() }: Task): number {
  return Date.now() - since;
}

function computed(source: string, prefersGlobals = false): Progress {
  return { value: toData(questions.expression(source, prefersGlobals ? 'globals' : 'variables')) };
}

function expecting(kind: Expectation['kind']): OwnTask {
  return ({ target }, memory) => void (memory.expectation = { kind, pattern: target });
}

function withElement(kind: Errand['kind']): OwnTask {
  return ({ target, value }) => ({ errand: { kind, element: pathOf(target), text: value } });
}

function isFrameLoaded(locator: string): boolean {
  try {
    return questions.isFrameLoaded(locator);
  } catch (error) {
    if (error instanceof ElementNotFound) return false;
    throw error;
  }
}

function selectFrame({ target }: Task): Progress {
  if (target.startsWith('relative='))
    return { errand: { kind: target === 'relative=top' ? 'selectTopFrame' : 'selectParentFrame' } };
  const frame = findFrame(target).frameElement;
  return { errand: { kind: 'selectFrame', element: frame ? pathTo(frame) : pathOf(target) } };
}

/** By their names in lower case. Those with a colon are asked for by helpers alone. */
export const ownTasks: Record<string, OwnTask> = {
  ':ready': () => {},
  ':compute': ({ target }) => computed(target),
  ':holds': ({ target, value }) => computed(`Boolean(eval(${JSON.stringify(target)}))`, value !== ''),
  ':fill': ({ target }) => ({ value: questions.resolveCells(target, '')[0] }),
  ':locate': ({ target }) => ({ value: pathOf(target) }),

  rollup: ({ target, value }) => ({
    tasks: questions.expandRollup(target, value).map((cells) => ({ ...cells, command: `:filling ${cells.command}` })),
  }),
  store: ({ target, value }) => void (storedVars[value] = target),
  echo: ({ target }) => void current.log.push(target),
  setspeed: ({ target }, memory) => void (memory.speed = Math.max(Number(target), 0)),
  addscript({ target }, memory) {
    const source = withoutEntities(target);
    memory.addedScripts = [...(memory.addedScripts ?? []), { file: 'addScript', source }];
    // The script is loaded with the next task.
    return { tasks: [{ command: ':ready', target: '', value: '' }] };
  },
  assertfailureonnext: expecting('failure'),
  verifyfailureonnext: expecting('failure'),
  asserterroronnext: expecting('error'),
  verifyerroronnext: expecting('error'),

  open: ({ target }) => ({ errand: { kind: 'open', text: target } }),
  pause: ({ target, value }) => ({ errand: { kind: 'sleep', milliseconds: Number(target || value) } }),
  waitforpagetoload: ({ target }) => ({
    errand: { kind: 'waitForLoad', milliseconds: Number(target) || current.facts.timeout },
  }),
  waitforframetoload(task) {
    const limit = Number(task.value) || current.facts.timeout;
    if (isFrameLoaded(task.target)) return {};
    if (waited(task) > limit) throw new Timeout(limit);
    return again(task);
  },
  selectframe: selectFrame,
  attachfile: withElement('upload'),
  sendkeys: withElement('sendKeys'),
};
