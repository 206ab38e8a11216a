// Runs one task.
import { type Catalogue, type Command, isFromExtension, methodName } from '../../language/catalogue/index.js';
import { ElementNotFound, Unsupported } from '../../language/errors.js';
import { applyExpectation } from '../../language/expectations.js';
import { type Outcome, isSuccess, lastCell, outcomeOfError, timedOut } from '../../language/verdict.js';
import { current } from '../current.js';
import type { CommandStep, StepResult } from '../messages.js';
import { questions } from '../questions.js';
import { takeMethodsBack } from '../scripts/lent-methods.js';
import { revive } from '../scripts/revive.js';
import { storedVars } from '../scripts/scope.js';
import { runStep } from '../steps.js';
import type { Progress, Request, Task } from './messages.js';
import { again, ownTasks, waited } from './own-tasks.js';
import { toData } from './variables.js';

export interface Result extends Progress {
  outcome: Outcome;
  isFatal?: boolean;
}

const DONE: Outcome = { status: 'done' };
/** Marks a task from a rollup, whose cells have yet to be filled. */
const FILLING = ':filling ';

function followUps({ errands = [] }: StepResult, { invocation }: Command): Task[] {
  const tasks = errands.flatMap((errand): Task[] => {
    if (errand.type === 'jump') throw new Unsupported(`A script cannot jump to ${errand.label} in a converted test`);
    return errand.type === 'command' ? [errand] : [];
  });
  return invocation.andWait ? [...tasks, { command: 'waitForPageToLoad', target: '', value: '' }] : tasks;
}

function runCommand(task: Task, command: Command, mayAct: boolean): Result {
  const { invocation, declaration } = command;
  const { target, value, isUnderway } = task;
  const hasActed = invocation.form === 'do' && !isUnderway && !invocation.traits.neverLoads;
  if (hasActed && !mayAct) return { outcome: DONE, wouldAct: true };
  const step = { invocation, method: methodName(declaration), target, value, resume: isUnderway } as CommandStep;
  if (invocation.traits.runsScript === 'in-application') takeMethodsBack();
  const result = runStep(step, () => {});
  const { outcome } = result;
  if (result.unfinished) return { ...again({ ...task, isUnderway: true }), outcome, hasActed };

  const { timeout, rules } = current.facts;
  const isWait = invocation.form === 'waitFor';
  if (result.retry && waited(task) < (isWait ? timeout : rules.waiting.forElement))
    return { ...again(task), outcome: DONE };
  if (!isSuccess(outcome))
    return { outcome: isWait && result.retry ? timedOut(timeout, outcome) : outcome, isFatal: result.isUnsupported };
  const read = result.value ?? null;
  if (invocation.form === 'store') storedVars[lastCell(invocation, target, value)] = revive(read, undefined);
  return {
    outcome,
    value: toData(read),
    tasks: followUps(result, command),
    hasActed,
  };
}

/** Only helpers ask for these, and no row does. */
function isInternal({ command: name }: Task): boolean {
  return name.startsWith(':');
}

function attempt(task: Task, { memory, mayAct }: Request, catalogue: () => Catalogue): Result {
  const { command: written } = task;
  if (written.startsWith(FILLING)) {
    const [target, value] = questions.resolveCells(task.target, task.value);
    return { outcome: DONE, tasks: [{ command: written.slice(FILLING.length), target, value }] };
  }
  const command = isInternal(task) ? undefined : catalogue().find(written);
  const name = (command?.invocation.andWait ? command.declaration.name : written).toLowerCase();
  const isRedefined = command !== undefined && isFromExtension(command.declaration) && !task.isOriginal;
  const own = Object.hasOwn(ownTasks, name) && !isRedefined ? ownTasks[name] : undefined;
  if (own) return { outcome: DONE, ...own(task, memory) };
  if (!command || command.declaration.kind === 'flow')
    throw new Unsupported(`A converted test cannot run ${written} from a script`);
  const result = runCommand(task, command, mayAct);
  // A built-in action that the page cannot do hands itself on, and would do so for ever.
  const isHandedOn = ({ command: next, since }: Task): boolean => !since && next.toLowerCase() === name;
  if (!result.tasks?.some(isHandedOn)) return result;
  if (!Object.hasOwn(ownTasks, name)) throw new Unsupported(`A converted test cannot run ${written} from a script`);
  // An extension has wrapped it, and calls the original.
  const tasks = result.tasks.map((next) => (isHandedOn(next) ? { ...next, isOriginal: true } : next));
  return { ...result, tasks };
}

export function runTask(task: Task, request: Request, catalogue: () => Catalogue): Result {
  const { memory } = request;
  const { expectation } = memory;
  let result: Result;
  try {
    result = attempt(task, request, catalogue);
  } catch (error) {
    const mayCome = error instanceof ElementNotFound && waited(task) < current.facts.rules.waiting.forElement;
    result = mayCome
      ? { ...again(task), outcome: DONE }
      : { outcome: outcomeOfError(error), isFatal: error instanceof Unsupported };
  }
  const isOver = result.tasks?.[0]?.since === undefined && !result.wouldAct && !isInternal(task);
  if (!expectation || !isOver) return result;
  delete memory.expectation;
  return { outcome: applyExpectation(expectation, result.outcome), hasActed: result.hasActed };
}
