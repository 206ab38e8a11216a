// What a run saw of a row's element, and the plainer code that this allows.
import { traitsOf } from '../../language/catalogue/index.js';
import type { Handling, Observation, StoredDescription } from '../../language/descriptions.js';
import { onlyWordsOf } from '../../language/locator-parser/index.js';
import type { Row } from '../../language/model.js';
import { sitesIn, textSiteIn } from '../../language/sites.js';
import { EVENTS } from '../../language/user-events.js';
import { isComputed } from '../../language/variables.js';
import { fixedText, literal } from '../form/build.js';
import type { Locator, Query } from '../form/tree.js';
import { type Context, type RowContext, rowContext } from './context.js';
import { locatorOf } from './locators.js';

const LONGEST_NEEDLESS_PAUSE = 5000;
/** A wait looks only now and then, so it gets a little longer than the pause that it stands for. */
const SLACK_AFTER_PAUSE = 250;
/** The accessors whose change an observation notices. */
const WATCHED_READINGS = ['Text', 'TextPresent', 'ElementPresent', 'Visible'];

function observationAt({ project }: Context, row: Row): Observation | undefined {
  const { observations, catalogue } = project.source;
  const command = observations && catalogue.find(row.command);
  const site = command && (textSiteIn(command, row) ?? sitesIn(command, row).find(({ cell }) => cell === 'target'));
  return site && observations.get(observations.identify(row, site, project.rowsOfFile(row.file)));
}

export function observationOf(context: RowContext): Observation | undefined {
  return observationAt(context, context.row);
}

export function handlingOf(context: RowContext, row = context.row): Handling | undefined {
  const handling = observationAt(context, row)?.handling;
  return handling?.isInOtherFrame ? undefined : handling;
}

/** The events that a user's action has and the row's lacks, or has at another time or in another number. */
function differingEvents({ rules }: Context, action: 'click' | 'check' | 'type'): readonly string[] {
  if (action === 'type') return [...EVENTS.focus, ...EVENTS.keys, ...EVENTS.editing];
  const pressesToo = action === 'click' && rules.input.click === 'sequence';
  return pressesToo ? EVENTS.pointer : [...EVENTS.pointer, ...EVENTS.press, ...EVENTS.focus];
}

function couldActAsUser(context: RowContext, row: Row, action: 'click' | 'check' | 'type'): boolean {
  const { isReachable, hears = [], hearsKeys } = handlingOf(context, row) ?? {};
  const differing = differingEvents(context, action);
  return isReachable === true && !hears.some((type) => differing.includes(type)) && !(action === 'type' && hearsKeys);
}

/** Whether a user could do the row's action, and the page listens to no event that would then differ. */
export function actsAsUser(context: RowContext, action: 'click' | 'check' | 'type'): boolean {
  const could = couldActAsUser(context, context.row, action);
  if (could)
    context.changes.push('It acts as a user: it waits for its element, and fails if that is hidden or covered');
  return could;
}

/** A bare locator is an id or a name, and the run saw which. */
function decided(query: Query, { attributes }: StoredDescription): Query {
  if (query.by !== 'idOrName') return query;
  const by = (['id', 'name'] as const).find((attribute) => attributes[attribute] === fixedText(query.text));
  return { ...query, by: by ?? query.by };
}

/** The locator that a person would write, if it keeps all that the old one asks besides an id, a name or a position. */
function steadierQuery(written: string, { handling, element }: Observation, mayUseName: boolean): Query | undefined {
  const { testId, label, role, inRow } = handling ?? {};
  const asked = onlyWordsOf(written)?.filter(({ source }) => !['id', 'name', 'identifier'].includes(source));
  if (!asked) return undefined;
  const byRole: Query | undefined = role && mayUseName ? { by: 'role', role: role.role, name: role.name } : undefined;
  const isCaption = asked.every(({ source, text }) => ['text', 'value'].includes(source) && text.trim() === role?.name);
  const isReset = element.attributes.type === 'reset';
  if (asked.length > 0) return isCaption && byRole?.by === 'role' && !isReset ? { ...byRole, isCaption } : undefined;
  if (testId !== undefined) return { by: 'testId', text: literal(testId) };
  if (label !== undefined) return { by: 'label', label };
  if (inRow) return { by: 'row', role: inRow.role, caption: inRow.text };
  // In a table, it is the id or the position that tells whose "Delete" this is.
  return element.neighbours.row === undefined && !role?.isFirstOfMany ? byRole : undefined;
}

/** @param mayUseName False for a check of the text that the name is made of. */
export function observedLocator(
  context: RowContext,
  locator: Locator,
  written = context.row.target,
  mayUseName = true,
): Locator {
  const observation = handlingOf(context) && observationOf(context);
  if (!observation) return locator;
  const own = decided(locator.query, observation.element);
  const original: Locator = {
    ...locator,
    query: own,
    takes: own.by === 'id' && observation.handling?.matches === 1 ? 'only' : 'first',
  };
  const query = isComputed(written) ? undefined : steadierQuery(written, observation, mayUseName);
  if (!query) return original;
  context.changes.push('It finds its element as a user would, so it survives a new id and fails on a new caption');
  return { ...locator, query, takes: 'only', otherwise: original };
}

function rowsAfter({ structure, index }: RowContext): Row[] {
  return structure.rows.slice(index + 1, index + 30);
}

/**
 * Selenium's `type` sent `change` at once. After real typing that comes when the focus leaves, so nothing may look at
 * the page before a real click takes the focus away.
 */
export function focusMovesOn(context: RowContext): boolean {
  for (const row of rowsAfter(context)) {
    const traits = traitsOf(row.command);
    const handling = handlingOf(context, row);
    if (!handling?.isReachable || handling.isNew || row.target === context.row.target) return false;
    if (traits.isPlainClick)
      return couldActAsUser(context, row, 'click') && locatorOf(context, row.target) !== undefined;
    if (traits.worksOn !== 'toggle' && !traits.replacesValue) return false;
  }
  return false;
}

/** Whether the row after a pause waits for what the pause was for. */
export function nextRowWaits(context: RowContext): boolean {
  const { catalogue, observations, isStrict } = context.project.source;
  const [next] = rowsAfter(context);
  const invocation = next && catalogue.find(next.command)?.invocation;
  const milliseconds = Number(context.row.target || context.row.value);
  if (!observations || isStrict || !next || !invocation || !(milliseconds <= LONGEST_NEEDLESS_PAUSE)) return false;
  if (someRowNeedsTime(context)) return false;
  const isNew = handlingOf(context, next)?.isNew === true;
  // The first look of a wait may see what the pause would have let pass.
  if (invocation.form === 'waitFor') return isNew;
  // What held before the pause too may be checked to still hold after it.
  if (!isNew || !(invocation.traits.looksFor === 'text' || locatorOf(context, next.target))) return false;
  if (invocation.form === 'do')
    return invocation.traits.isPlainClick === true && couldActAsUser(context, next, 'click');
  return WATCHED_READINGS.includes(invocation.name) && !next.value.startsWith('near:');
}

/** How long a check may wait in place of the pause before it, if that is left out. */
export function timeOfLeftOutPause(context: RowContext): number | undefined {
  const pause = rowContext(context, context.index - 1);
  const isLeftOut = pause?.command.declaration.traits.waits === 'time' && nextRowWaits(pause);
  return isLeftOut ? Number(pause.row.target || pause.row.value) + SLACK_AFTER_PAUSE : undefined;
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
