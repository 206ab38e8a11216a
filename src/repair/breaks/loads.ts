// A row that waits for a page, where the application now does something else.
import { traitsOf } from '../../language/catalogue/index.js';
import { captionOf } from '../../language/descriptions.js';
import { type Cells, haveSameCells } from '../../language/model.js';
import type { Happening } from '../../run/results.js';
import type { Failure, RepairContext } from '../context.js';
import { defaultButtonOf } from '../ranking/by-purpose.js';
import { inForm, invocationOf, isCheck, rowOf, siteIn } from '../rows.js';
import { isPositive } from '../twin-rows.js';
import { openBox, pressing, proposeButtons } from './boxes.js';
import type { Break, Proposal } from './break.js';
import { waitFor } from './late.js';
import { complaintAt } from './reservations.js';

/** Whether a row has waited in vain for a load. */
export function hasWaitedForLoad({ command, result }: Failure): boolean {
  const { andWait, traits } = command.invocation;
  const isWait = andWait || (traits.waits === 'load' && traits.worksOn === undefined);
  return isWait && result.ends === 'timeout' && result.missing === undefined;
}

/** Proposes what could follow the plain action. */
class Sequels {
  /** @param lead The action without its wait. It is empty where the row only waits. */
  constructor(
    private readonly context: RepairContext,
    private readonly failure: Failure,
    private readonly lead: Cells[],
  ) {}

  async inBox(): Promise<Proposal[]> {
    const { context, lead } = this;
    const { position, row } = this.failure;
    const box = await openBox(context);
    if (!box) return [];
    // The next row's check of a native dialog will go, so the box's words are checked in its place.
    const readsDialog = context.scout.rowsAhead(position, row).some(({ command }) => traitsOf(command).readsDialogs);
    const pattern = readsDialog ? context.scout.patternFor(box.text.split(' / ').at(-1) ?? '', row) : undefined;
    const check = pattern ? [rowOf('waitForTextPresent', pattern)] : [];
    return proposeButtons(context, row, box, true, (press) => [...lead, ...check, ...press]);
  }

  /** The next check that holds becomes the wait. With no check, the next row's element does. */
  async inPlace(): Promise<Proposal[]> {
    const { session, scout, inspector } = this.context;
    const { position, row } = this.failure;
    const ahead = scout.rowsAhead(position, row).filter((one) => session.drafts.canEdit(one));
    const checks = ahead.map((one) => session.drafts.cellsOf(one)).filter((one) => scout.canTry(one));
    // A title or a negated check often held before the action too, and then it is no wait.
    const isTelling = (check: Cells): boolean =>
      !invocationOf(check)?.negated && (siteIn(check) !== undefined || traitsOf(check.command).looksFor === 'text');
    const check = checks.find(isTelling) ?? checks[0];
    const next = scout.nextLocator(position, row);
    const holds = check !== undefined && (await scout.holds(check));
    // With no wait, a negated check would look before the page has answered, and so pass whatever comes.
    const isNegated = check !== undefined && !isPositive(check);
    if (isNegated && !holds) return [];
    const waits: Proposal[] = [];
    if (holds) {
      const caution = isNegated ? '. But a negated check may hold before the page has answered' : '';
      const reason = `The next check holds without a new page, so this waits until it does${caution}`;
      waits.push({ rows: [...this.lead, inForm('waitFor', check) as Cells], reason });
    } else if (!check && next && !isCheck(next.row) && (await inspector.count(next.locator)) > 0) {
      const reason = `Line ${next.row.line} finds its element without a new page, so this waits for that`;
      waits.push({ rows: [...this.lead, waitFor(siteIn(next.row)?.locator ?? next.locator, this.context)], reason });
    }
    const doubt = check && !holds ? '. But the next check does not hold, so the application may be at fault' : '';
    const message = waits.length === 0 || isNegated ? await this.#newMessage() : undefined;
    if (message)
      waits.push({
        rows: [...this.lead, rowOf('waitForTextPresent', message)],
        reason: `It waits for the message that the action brought${doubt}`,
      });
    if (waits.length > 0 || !checks.every(isPositive)) return waits;
    const reason = `It no longer waits for a page${doubt || '. No check follows that could take its place'}`;
    return [{ rows: this.lead, reason }];
  }

  /** As a cell would have it. */
  async #newMessage(): Promise<string | undefined> {
    const { scout } = this.context;
    const { row, result } = this.failure;
    const isTroubled = complaintAt(result) !== undefined || result.instead?.some(({ kind }) => kind === 'box');
    const { messages = [] } = (isTroubled ? undefined : await scout.landmarks()) ?? {};
    const text = messages.find((one) => !scout.earlierTexts.includes(one));
    return text === undefined ? undefined : scout.patternFor(text, row);
  }

  async inWindow(): Promise<Proposal[]> {
    const { browser, messenger } = this.context.parts;
    const newest = (await messenger.describeWindows()).findLast(({ handle }) => handle !== browser.selection.window);
    const name = /^(selenium_blank\d*)?$/.test(newest?.name ?? '') ? '' : (newest?.name ?? '');
    const rows = [...this.lead, rowOf('waitForPopUp', name), rowOf('selectPopUp', name)];
    return newest ? [{ rows, reason: 'The rows after it go on in the new window' }] : [];
  }

  /** A list or a box that once sent its form by itself may now need the form's button. */
  async byButton(): Promise<Proposal[]> {
    const { inspector, searcher, parts } = this.context;
    const { row, command } = this.failure;
    const locator = siteIn(parts.filler.fillVariables(row))?.locator;
    if (locator === undefined || (await inspector.count(locator)) === 0) return [];
    const { descriptions, held = -1 } = await inspector.look('all');
    const { form = -1, role = '' } = descriptions[held] ?? {};
    const isChoice = command.invocation.traits.worksOn !== undefined || /^(checkbox|radio)$/.test(role);
    const button = isChoice && form >= 0 ? defaultButtonOf(form, descriptions) : undefined;
    const press = button && (await pressing(this.context, row, button.index, { loads: true }));
    if (!button || !press) return [];
    const reason = `It sends the form with ${captionOf(button)}`;
    return [{ rows: [...this.lead, ...press], reason, picture: await searcher.picture(button.index) }];
  }
}

export async function loadBreak(context: RepairContext, failure: Failure): Promise<Break | undefined> {
  const { session, scout } = context;
  const { row, command, result } = failure;
  const { instead = [] } = result;
  const saw = (...kinds: Happening['kind'][]): boolean => instead.some(({ kind }) => kinds.includes(kind));
  // A page that is slow, or a form that was refused, is no change of this kind.
  if (!hasWaitedForLoad(failure) || instead.length === 0 || saw('load', 'refusal')) return undefined;
  const own = session.drafts.cellsOf(row);
  const lead = command.invocation.andWait ? [{ ...own, command: command.declaration.name }] : [];
  const sequels = new Sequels(context, failure, lead);
  const hasFailed = saw('script-error', 'request', 'disabled');
  const inBox = saw('box') ? await sequels.inBox() : [];
  const inPlace = saw('change', 'box') ? await sequels.inPlace() : [];
  const isWait = ({ rows }: Proposal): boolean => rows.length > lead.length;
  const proposals = [
    ...inBox,
    ...(saw('window') ? await sequels.inWindow() : []),
    ...inPlace.filter(isWait),
    ...(saw('box') || hasFailed ? [] : await sequels.byButton()),
    ...inPlace.filter((one) => !isWait(one) && !hasFailed && inBox.length === 0),
  ];
  const hasActed = (rows: Cells[]): boolean => lead.every((action) => haveSameCells(rows[0], action));
  const verdict = proposals.length === 0 ? '. The application may be at fault' : '';
  return {
    row,
    key: `no-load ${instead[0]?.kind} ${lead.length > 0 ? own.target : (scout.lastAction?.target ?? '')}`,
    kind: 'flow',
    cell: lead.length > 0 ? 'target' : undefined,
    problem: `No page came. ${instead.map(({ text }) => text).join('. ')}${verdict}`,
    proposals,
    isSymptom: proposals.length === 0,
    // A row that only drops its wait would hide a button that is broken here.
    suits: async (rows) =>
      hasActed(rows) &&
      !saw('nothing') &&
      !hasFailed &&
      (rows.length > lead.length ? await scout.canStart(rows.slice(lead.length)) : inPlace.length > 0),
    done: (rows) => (hasActed(rows) ? lead.length : saw('nothing', 'disabled') ? 0 : undefined),
    pointAt: async (index) => {
      const press = await pressing(context, row, index, { loads: true });
      return press && [...lead, ...press];
    },
    withRecorded: (recorded) => ({ rows: [...lead, ...recorded], done: lead.length + recorded.length }),
  };
}
