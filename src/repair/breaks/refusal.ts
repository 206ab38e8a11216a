// A form that the browser or the server would not take, because of a field that no row fills in.
import { loadsPage } from '../../language/catalogue/cells.js';
import { type ElementDescription, captionOf } from '../../language/descriptions.js';
import type { Cells, Row } from '../../language/model.js';
import type { FieldState } from '../../page/messages.js';
import type { Failure, RepairContext } from '../context.js';
import type { Blank } from '../findings.js';
import { neighbouringLabel } from '../ranking/facets.js';
import { allWords } from '../ranking/words.js';
import { invocationOf, rowOf, siteIn } from '../rows.js';
import type { Break, Choice, Proposal } from './break.js';
import { complaintAt, expectsComplaint } from './reservations.js';

const MAX_FIELDS = 12;
const MAX_OPTIONS = 12;

type Field = FieldState & { description: ElementDescription };

async function fieldsOnPage({ inspector }: RepairContext): Promise<Field[]> {
  const { descriptions } = await inspector.look('all');
  const { fields = [] } = (await inspector.use('obstacles')) ?? {};
  return fields.flatMap((field) => {
    const description = descriptions[field.index];
    return description && !description.isDisabled ? { ...field, description } : [];
  });
}

/** One radio button stands for its group. */
function withoutGroupMates(fields: Field[]): Field[] {
  const groupOf = ({ description, index }: Field): string | number =>
    (description.role === 'radio' && description.attributes.name) || index;
  return fields.filter((field, at) => fields.findIndex((other) => groupOf(other) === groupOf(field)) === at);
}

function nameOf(description: ElementDescription): string {
  return captionOf({ ...description, name: description.name ?? neighbouringLabel(description) });
}

/** The rows that fill in some fields, with their values left blank, and then the action. */
async function filling({ searcher, session }: RepairContext, action: Row, fields: Field[]): Promise<Proposal[]> {
  const rows: Cells[] = [];
  const blanks: Blank[] = [];
  for (const { index, description } of fields) {
    const locator = await searcher.plainLocator(index, action);
    if (locator === undefined) return [];
    const isToggle = description.role === 'checkbox' || description.role === 'radio';
    const options = description.options?.filter(({ value }) => value !== '').map(({ label }) => label);
    if (!isToggle)
      blanks.push({ row: rows.length, field: nameOf(description), options: options?.slice(0, MAX_OPTIONS) });
    rows.push(rowOf(isToggle ? 'check' : options ? 'select' : 'type', locator));
  }
  const names = new Intl.ListFormat('en-GB').format(fields.map(({ description }) => nameOf(description)));
  const reason = `It first fills in ${names}${blanks.length > 0 ? `, with ${blanks.length > 1 ? 'values' : 'a value'} that you give` : ''}`;
  const picture = await searcher.picture(fields[0]?.index);
  return [{ rows: [...rows, session.drafts.cellsOf(action)], reason, blanks, picture }];
}

/** A person who has sent the form has done the row's own work too. */
export function beforeAction(recorded: Cells[], action: Cells): Choice {
  return { rows: recorded.some(loadsPage) ? recorded : [...recorded, action], done: recorded.length };
}

async function breakOf(context: RepairContext, action: Row, refused: Field[], problem: string): Promise<Break> {
  const own = context.session.drafts.cellsOf(action);
  const fields = withoutGroupMates(refused.filter(({ isEmpty }) => isEmpty)).slice(0, MAX_FIELDS);
  const names = refused.map(({ description: { attributes, name } }) => attributes.name ?? attributes.id ?? name);
  // What a row has entered is what the test means to enter, so no new row writes over it.
  const isInputRefused = refused.some(({ isEmpty }) => !isEmpty);
  return {
    row: action,
    key: `refused ${[...new Set(names)].join(' ')}`,
    kind: 'flow',
    isOfPage: true,
    problem: isInputRefused ? `${problem}. The field is not empty, so the application may be at fault` : problem,
    proposals: fields.length > 0 && !isInputRefused ? await filling(context, action, fields) : [],
    withRecorded: (recorded) => beforeAction(recorded, own),
  };
}

/** The empty fields whose names a message has. Of those that share a name, such as a value and its unit, one is enough. */
function namedIn(message: string, fields: Field[]): Field[] {
  const words = (text: string): string => ` ${allWords(text, 'caption').join(' ')} `;
  const labelOf = ({ description }: Field): string => words(description.label ?? neighbouringLabel(description) ?? '');
  const labels = new Set(
    fields.map(labelOf).filter((label) => label.trim().length > 2 && words(message).includes(label)),
  );
  return [...labels].flatMap((label) => {
    const sharing = fields.filter((field) => labelOf(field) === label && field.description.role !== 'checkbox');
    const main = sharing.find(({ description }) => description.role === 'textbox') ?? sharing[0];
    return main?.isEmpty ? main : [];
  });
}

/** A button may be disabled until a box in its form is ticked. */
async function disabledBreak(context: RepairContext, action: Row, problem: string): Promise<Break | undefined> {
  const { inspector, parts } = context;
  await inspector.count(siteIn(parts.filler.fillVariables(action))?.locator ?? '');
  const { descriptions, held = -1 } = await inspector.look('all');
  const { form = -1 } = descriptions[held] ?? {};
  const boxes = (await fieldsOnPage(context)).filter(
    ({ description, isEmpty }) => isEmpty && description.form === form && description.role === 'checkbox',
  );
  if (boxes.length !== 1) return undefined;
  const broken = await breakOf(context, action, boxes, problem);
  // `check` sends no event, so the page would not notice it.
  const clicking = (rows: Cells[]): Cells[] => rows.with(0, rowOf('click', rows[0]?.target));
  return { ...broken, proposals: broken.proposals.map((one) => ({ ...one, rows: clicking(one.rows) })) };
}

/** A form that wants a new password mostly wants the old one too, and only its server says so. */
function refusedAmong(fields: Field[]): Field[] {
  const isPassword = ({ description }: Field): boolean => description.attributes.type === 'password';
  const form = fields.find((field) => field.refusal && isPassword(field))?.description.form;
  return fields.filter(
    (field) => field.refusal ?? (isPassword(field) && field.isEmpty && field.description.form === form),
  );
}

/** A server may send a form back without what the rows had entered. */
async function asSent({ inspector, parts }: RepairContext, earlier: Row[], fields: Field[]): Promise<Field[]> {
  const entered = new Set<number>();
  for (const row of earlier.slice(earlier.findLastIndex(loadsPage) + 1)) {
    const isEntry = invocationOf(row)?.traits.entersText === true && row.value !== '';
    const locator = isEntry ? siteIn(parts.filler.fillVariables(row))?.locator : undefined;
    const [index] = (locator !== undefined && (await inspector.use('indexesOf', locator))) || [];
    if (index !== undefined) entered.add(index);
  }
  return fields.map((field) => (entered.has(field.index) ? { ...field, isEmpty: false } : field));
}

/** The action may be the failed row's own, or the last one before it. Nothing was stored, so it can run again. */
export async function refusalBreak(context: RepairContext, failure: Failure): Promise<Break | undefined> {
  const { position, result } = failure;
  const { scout, session, parts } = context;
  const action = scout.lastAction;
  const isAtHand = action !== undefined && position.rows().includes(action) && session.drafts.canEdit(action);
  if (!isAtHand || scout.isBorneOut || !invocationOf(action)?.traits.activates) return undefined;
  const refusal = result.instead?.find(({ kind }) => kind === 'refusal');
  const disabled = result.instead?.find(({ kind }) => kind === 'disabled');
  if (disabled) return disabledBreak(context, action, disabled.text);
  // A test that expects a complaint has left the field empty on purpose.
  const isOnPurpose = result.closest !== undefined || expectsComplaint(context, failure);
  if (!refusal && (isOnPurpose || !(await scout.canStart([session.drafts.cellsOf(action)])))) return undefined;
  const fields = await fieldsOnPage(context);
  if (refusal) return breakOf(context, action, refusedAmong(fields), refusal.text);

  const complaint = complaintAt(result) ?? result.complaints?.[0];
  const sent = await asSent(context, position.rows().slice(0, position.rows().indexOf(action)), fields);
  const marked = sent.filter(({ isMarked }) => isMarked);
  const blamed = marked.length > 0 ? marked : namedIn(complaint ?? '', sent);
  if (!blamed.some(({ isEmpty }) => isEmpty)) return undefined;
  const saying = complaint === undefined ? '' : `, and says "${complaint}"`;
  const problem = parts.secrets.mask(`The application refused the form${saying}. Line ${result.line} then failed`);
  return breakOf(context, action, blamed, problem);
}
