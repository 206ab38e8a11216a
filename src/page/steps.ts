import { refuseAfterUnreadDialog } from '../language/dialogs.js';
import { ElementNotFound, OptionNotFound, Unsupported } from '../language/errors.js';
import { parseAttributeLocator } from '../language/locators.js';
import { type Choice, isSuccess, judge, outcomeOfError } from '../language/verdict.js';
import { choiceOf } from './choices.js';
import { matchesStyle } from './colours.js';
import { commands } from './commands/index.js';
import { findAll, withPinned } from './locators/index.js';
import { current } from './current.js';
import { now } from './loading.js';
import type { CommandStep, QuestionStep, Step, StepResult } from './messages.js';
import { questions } from './questions.js';
import { selenium } from './scripts/api.js';
import { carry } from './scripts/carry.js';
import { loadingFailures } from './scripts/scope.js';
import { hasWaitEnded, startWaiting } from './scripts/waits.js';

type Performed = Omit<StepResult, 'milliseconds'>;

/** @param prepareScripts Given for a step that runs scripts. Its commands are then those of the script API. */
export function runStep(step: Step, prepareScripts?: () => void): StepResult {
  const startedAt = now();
  Object.assign(current, { window, errands: [], secrets: [], log: [], hints: [], warning: undefined });
  let actedOn: Choice | undefined;
  const noteChoice = (locator: string, element: Element): void => {
    current.onFound = undefined;
    actedOn = choiceOf(locator, element);
  };
  current.onFound = 'mayLoad' in step && step.mayLoad ? noteChoice : undefined;
  let result: Performed;
  try {
    prepareScripts?.();
    result = 'question' in step ? answer(step) : perform(step, prepareScripts !== undefined);
  } catch (error) {
    result = { outcome: outcomeOfError(error), retry: mayAppear(error) };
    if (error instanceof Unsupported) result.isUnsupported = true;
  }
  const { errands, secrets, log, hints } = current;
  if (log.length > 0) result.outcome.log = log.join('\n');
  if (hints.length > 0 && !isSuccess(result.outcome)) result.outcome.hints = hints;
  result.outcome.warning ??= current.warning;
  result.outcome.actedOn = actedOn;
  if (errands.length > 0) result.errands = errands;
  if (secrets.length > 0) result.secrets = secrets;
  return { ...result, milliseconds: now() - startedAt };
}

function mayAppear(error: unknown): boolean {
  return error instanceof ElementNotFound || error instanceof OptionNotFound;
}

function answer({ question, target, value }: QuestionStep): Performed {
  return { outcome: { status: 'done' }, answer: questions[question](target, value) };
}

function perform(step: CommandStep, isScripted: boolean): Performed {
  const { invocation, method, target, value } = step;
  const implementation = (isScripted ? selenium : commands)[method];
  if (typeof implementation !== 'function')
    throw new Unsupported([`The extension did not get to define ${method}`, ...loadingFailures.slice(-3)].join('. '));
  const isAccessor = invocation.kind === 'value' || invocation.kind === 'boolean';
  const cells = isAccessor ? [target, value].slice(0, invocation.arity) : [target, value];
  const invoke = (): unknown => implementation.apply(selenium, cells) as unknown;

  if (invocation.form === 'do') return act(step, invoke);
  const isOfAll = target.slice(0, 4) === 'all=' && invocation.traits.takesAll !== undefined;
  return isOfAll ? readAll(step, invoke) : read(step, invoke);
}

/** Holds where there is a match, and every match passes. */
function readAll(step: CommandStep, invoke: () => unknown): Performed {
  const { invocation, target } = step;
  const locator = invocation.traits.takesAll === 'attributeLocator' ? parseAttributeLocator(target).locator : target;
  const elements = findAll(locator.slice(4));
  if (elements.length === 0) throw new ElementNotFound(locator.slice(4));
  const results = elements.map((element) => withPinned(element, () => read(step, invoke)));
  const index = results.findIndex(({ outcome }) => !isSuccess(outcome));
  if (index >= 0) current.hints = [`This is match ${index + 1} of ${elements.length}`];
  const [first] = results as [Performed];
  return results[index] ?? { ...first, value: { type: 'array', items: results.map(({ value }) => value ?? null) } };
}

function read({ invocation, target, value }: CommandStep, invoke: () => unknown): Performed {
  if (invocation.form === 'get' || invocation.form === 'store') {
    return { outcome: { status: 'done' }, value: carry(invoke()) };
  }
  let isHopeless = false;
  const readOnce = (): unknown => {
    try {
      return invoke();
    } catch (error) {
      isHopeless = error instanceof Unsupported;
      throw error;
    }
  };
  const fits = invocation.traits.compares === 'style' ? matchesStyle : undefined;
  const outcome = judge(invocation, target, value, readOnce, fits);
  const mayChange = invocation.form === 'waitFor' ? !isHopeless : outcome.missing !== undefined;
  return { outcome, retry: !isSuccess(outcome) && mayChange };
}

function act(step: CommandStep, invoke: () => unknown): Performed {
  if (!step.resume) {
    refuseAfterUnreadDialog(current.state.dialogs, step.invocation.traits, current.facts.rules);
    const condition = invoke();
    if (typeof condition !== 'function') return { outcome: { status: 'done' } };
    startWaiting(condition as () => unknown, selenium[step.method]);
  }
  return { outcome: { status: 'done' }, unfinished: !hasWaitEnded(step.target, step.value) };
}
