// What a run saw of a row's element, and the plainer code that this allows.
import { traitsOf } from '../../language/catalogue/index.js';
import type { Row } from '../../language/model.js';
import type { Handling, Observation, StoredDescription } from '../../language/descriptions.js';
import { sitesIn, textSiteIn } from '../../language/sites.js';
import { fixedText, literal } from '../form/build.js';
import type { Locator, Query } from '../form/tree.js';
import { type Context, type RowContext, rowContext } from './context.js';
import { isFixed, locatorOf } from './locators.js';

const LONGEST_NEEDLESS_PAUSE = 5000;
/** The accessors whose change an observation notices. */
const WATCHED_READINGS = ['Text', 'TextPresent', 'ElementPresent', 'Visible'];

function observationAt({ project }: Context, row: Row): Observation | undefined {
  const { observations, archive, catalogue } = project.source;
  const command = observations && catalogue.find(row.command);
  const site = command && (textSiteIn(command, row) ?? sitesIn(command, row).find(({ cell }) => cell === 'target'));
  const observation = site && observations.get(observations.identify(row, site, archive.rowsOf(row.file)));
  return observation?.handling?.isInOtherFrame ? undefined : observation;
}

function handlingAt(context: Context, row: Row): Handling | undefined {
  return observationAt(context, row)?.handling;
}

export function handlingOf(context: RowContext): Handling | undefined {
  return handlingAt(context, context.row);
}

/** A bare locator is an id or a name, and the run saw which. */
function decided(query: Query, { attributes }: StoredDescription): Query {
  if (query.by !== 'idOrName') return query;
  const by = (['id', 'name'] as const).find((attribute) => attributes[attribute] === fixedText(query.text));
  return { ...query, by: by ?? query.by };
}

/**
 * The locator that a person would write for the element.
 * @param mayUseName False for a check of the text that the name is made of.
 */
export function observedLocator(context: RowContext, locator: Locator, mayUseName = true): Locator {
  const { handling, element } = observationAt(context, context.row) ?? {};
  if (!handling || !element) return locator;
  if (!isFixed(locator)) return { ...locator, isUnique: false };
  const original = { ...locator, query: decided(locator.query, element), isUnique: handling.matches === 1 };
  const steadier = (query: Query, isUnique = true): Locator => ({ ...locator, query, isUnique, otherwise: original });
  const { testId, label, role, inRow } = handling;
  if (testId !== undefined) return steadier({ by: 'testId', text: literal(testId) });
  if (label !== undefined) return steadier({ by: 'label', label });
  if (inRow) return steadier({ by: 'row', role: inRow.role, caption: inRow.text });
  return role && mayUseName
    ? steadier({ by: 'role', role: role.role, name: role.name }, !role.isFirstOfMany)
    : original;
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
    const clicks = traits.isPlainClick || (traits.worksOn === 'toggle' && context.rules.input.click === 'sequence');
    if (clicks || (traits.replacesValue && traits.entersText && handling.takesTyping)) return true;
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
  if (!handling?.isNew || !(invocation.traits.looksFor === 'text' || locatorOf(context, next.target))) return false;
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
