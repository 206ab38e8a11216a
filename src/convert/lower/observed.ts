// What a run saw of a row's element, and the plainer code that this allows.
import { traitsOf } from '../../language/catalogue/index.js';
import type { Row } from '../../language/model.js';
import type { Handling } from '../../language/portraits.js';
import { sitesIn } from '../../language/sites.js';
import { literal } from '../form/build.js';
import type { Locator, Query } from '../form/tree.js';
import { type Context, type RowContext, rowContext } from './context.js';
import { isFixed, locatorOf } from './locators.js';

const LONGEST_NEEDLESS_PAUSE = 5000;
/** The accessors whose change an observation notices. */
const WATCHED_READINGS = ['Text', 'ElementPresent', 'Visible'];

function handlingAt({ project }: Context, row: Row): Handling | undefined {
  const { observations, archive, catalogue } = project.source;
  const command = catalogue.find(row.command);
  const site = command && sitesIn(command, row).find(({ cell }) => cell === 'target');
  if (!observations || !site) return undefined;
  const handling = observations.get(observations.identify(row, site, archive.rowsOf(row.file)))?.handling;
  return handling?.isInOtherFrame ? undefined : handling;
}

export function handlingOf(context: RowContext): Handling | undefined {
  return handlingAt(context, context.row);
}

function steadiestQuery({ label, role, testId }: Handling, mayUseName: boolean): Query | undefined {
  if (testId !== undefined) return { by: 'testId', text: literal(testId) };
  if (label !== undefined) return { by: 'label', label };
  return role && mayUseName ? { by: 'role', ...role } : undefined;
}

/**
 * The locator that a person would write for the element.
 * @param mayUseName False for a check of the text that the name is made of.
 */
export function observedLocator(context: RowContext, locator: Locator, mayUseName = true): Locator {
  const handling = handlingOf(context);
  if (!handling) return locator;
  const original = { ...locator, isUnique: handling.matches === 1 && isFixed(locator) };
  const query = isFixed(locator) ? steadiestQuery(handling, mayUseName) : undefined;
  return query ? { ...locator, query, isUnique: true, otherwise: original } : original;
}

function rowsAfter({ structure, index }: RowContext): Row[] {
  return structure.rows.slice(index + 1, index + 30);
}

/**
 * Selenium's `type` sent `change` at once. After real typing that comes when the focus leaves, so nothing may look at
 * the page before a row takes the focus away.
 */
export function focusMovesOn(context: RowContext): boolean {
  for (const row of rowsAfter(context)) {
    const traits = traitsOf(row.command);
    const handling = handlingAt(context, row);
    if (!handling?.isReachable || handling.isNew || row.target === context.row.target) return false;
    if (traits.isPlainClick || (traits.replacesValue && traits.entersText && handling.takesTyping)) return true;
    if (traits.worksOn !== 'list' || !traits.replacesValue) return false;
  }
  return false;
}

/** Whether the row after a pause waits for what the pause was for. */
export function nextRowWaits(context: RowContext): boolean {
  const { catalogue, observations } = context.project.source;
  const [next] = rowsAfter(context);
  const invocation = next && catalogue.find(next.command)?.invocation;
  const milliseconds = Number(context.row.target || context.row.value);
  if (!observations || !next || !invocation || !(milliseconds <= LONGEST_NEEDLESS_PAUSE)) return false;
  if (someRowNeedsTime(context)) return false;
  if (invocation.form === 'waitFor') return true;
  // What held before the pause too may be checked to still hold after it.
  const handling = handlingAt(context, next);
  if (!handling?.isNew || !locatorOf(context, next.target)) return false;
  if (invocation.form === 'do') return Boolean(invocation.traits.isPlainClick && handling.isReachable);
  return WATCHED_READINGS.includes(invocation.name) && !next.value.startsWith('near:');
}

/** How long a check may wait in place of the pause before it, if that is left out. */
export function timeOfLeftOutPause(context: RowContext): number | undefined {
  const pause = rowContext(context, context.index - 1);
  const isLeftOut = pause?.command.declaration.traits.waits === 'time' && nextRowWaits(pause);
  return isLeftOut ? 2 * LONGEST_NEEDLESS_PAUSE : undefined;
}

/** A negated check or a `store` does not wait, and would come too early without the pause. */
function someRowNeedsTime(context: RowContext): boolean {
  for (const row of rowsAfter(context)) {
    const invocation = context.project.source.catalogue.find(row.command)?.invocation;
    if (!invocation || invocation.kind === 'flow' || invocation.negated || invocation.form === 'store') return true;
    if (invocation.form === 'do') return false;
  }
  return false;
}
