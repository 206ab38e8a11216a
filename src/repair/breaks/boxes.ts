// A box that the application draws itself, such as a confirmation.
import { type ElementDescription, captionOf } from '../../language/descriptions.js';
import type { Cells, Row } from '../../language/model.js';
import type { RepairContext } from '../context.js';
import { orderedButtons } from '../ranking/by-purpose.js';
import { rowOf } from '../rows.js';
import type { Proposal } from './break.js';
import { waitFor } from './late.js';

const MAX_BUTTONS = 3;

export interface Box {
  text: string;
  /** The likeliest comes first. */
  buttons: ElementDescription[];
  cameLate: boolean;
}

/** The one that the last action has opened, if it has buttons. This takes a new look at the page. */
export async function openBox({ inspector, parts }: RepairContext): Promise<Box | undefined> {
  const { descriptions } = await inspector.look('all');
  const { box } = (await inspector.use('obstacles')) ?? {};
  const all = box?.buttons.flatMap((index) => descriptions[index] ?? []) ?? [];
  // A row may have said that the dialog, which this box has replaced, is to be cancelled.
  const cancels = parts.browser.dialogs.state.cancelNextConfirmation === true;
  const buttons = orderedButtons(all, cancels).slice(0, MAX_BUTTONS);
  return box && buttons.length > 0 ? { ...box, buttons } : undefined;
}

/** The rows that press an element, by its index in the last look. */
export async function pressing(
  context: RepairContext,
  row: Row,
  index: number,
  how: { loads: boolean; isLate?: boolean },
): Promise<Cells[] | undefined> {
  const locator = await context.searcher.plainLocator(index, row);
  if (locator === undefined) return undefined;
  const waitsItself = context.parts.clock.implicitWait > 0;
  const press = rowOf(how.loads && !context.parts.rules.waiting.forLoadsUnasked ? 'clickAndWait' : 'click', locator);
  return how.isLate && !waitsItself ? [waitFor(locator, context), press] : [press];
}

/** One proposal for each button of a box. `rowsWith` puts the rows that press it among the others. */
export async function proposeButtons(
  context: RepairContext,
  row: Row,
  { buttons, cameLate }: Box,
  loads: boolean,
  rowsWith: (press: Cells[]) => Cells[],
): Promise<Proposal[]> {
  const proposals: Proposal[] = [];
  for (const button of buttons) {
    const press = await pressing(context, row, button.index, { loads, isLate: cameLate });
    const reason = `It presses ${captionOf(button)} in the box${loads ? ', and waits for the page' : ''}`;
    if (press) proposals.push({ rows: rowsWith(press), reason, picture: await context.searcher.picture(button.index) });
  }
  return proposals;
}

/** For a later row that finds nothing, because a box now waits for an answer. Nothing shows whether that loads a page. */
export async function proposePassingBox(context: RepairContext, row: Row): Promise<Proposal[]> {
  const box = await openBox(context);
  // One that says nothing is a menu, and the row was meant to choose from it.
  if (!box?.text) return [];
  const own = context.session.drafts.cellsOf(row);
  const first = { ...box, buttons: box.buttons.slice(0, 1) };
  const before = (press: Cells[]): Cells[] => [...press, own];
  const plain = await proposeButtons(context, row, first, false, before);
  const loading = context.parts.rules.waiting.forLoadsUnasked
    ? []
    : await proposeButtons(context, row, first, true, before);
  const inForm = box.buttons[0]?.role === 'link' || (box.buttons[0]?.form ?? -1) >= 0;
  return inForm ? [...loading, ...plain] : [...plain, ...loading];
}
