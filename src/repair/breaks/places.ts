// An element that is in another frame or window, and a window or a frame that has another name.
import { cellsOf, loadsPage } from '../../language/catalogue/cells.js';
import { traitsOf } from '../../language/catalogue/index.js';
import { isBrittle } from '../../language/locator-parser/index.js';
import { type Cells, formatCells } from '../../language/model.js';
import type { OpenWindow } from '../../run/calls/messenger.js';
import { type Place, TO_TOP_FRAME, surveyPlaces } from '../../run/evidence/places.js';
import type { Failure, RepairContext } from '../context.js';
import { isCheck, rowOf } from '../rows.js';
import { isPositive } from '../twin-rows.js';
import type { Break, Proposal } from './break.js';

const MAX_PLACES = 3;

/** The rows that lead from another place to the selected one. */
async function wayBack(
  { parts: { browser, messenger } }: RepairContext,
  from: Place,
  places: Place[],
): Promise<Cells[]> {
  const { main, window } = browser.selection;
  const down = places.find(({ relation }) => relation === 'selected')?.way.filter((row) => row !== TO_TOP_FRAME) ?? [];
  if (from.window === window) return from.frames.length === 0 ? down : [TO_TOP_FRAME, ...down];
  const own = (await messenger.describeWindows()).find(({ handle }) => handle === window);
  return [rowOf('selectWindow', window === main || !own ? 'null' : locatorOfWindow(own)), ...down];
}

/**
 * Ways to an element that is still there, in another frame or window.
 * @param mayBeSure Nothing here rivals it, and nothing else makes this a matter for a person.
 */
export async function proposePlaces(
  context: RepairContext,
  { row, result }: Failure,
  mayBeSure: boolean,
): Promise<Proposal[]> {
  const { missing = '' } = result;
  const places = await surveyPlaces(context.parts.browser, [missing]);
  const holders = places.filter(({ held, relation }) => held.length > 0 && relation !== 'selected');
  const own = context.session.drafts.cellsOf(row);
  const proposals: Proposal[] = [];
  for (const place of holders.slice(0, MAX_PLACES)) {
    const isFrame = place.relation !== 'other window';
    // A position or a bare tag finds something in most frames.
    const isNamed =
      !isBrittle(missing) && !/^(css=|(xpath=)?\/\/)?(a|input|button|h\d|p|div|form|img|select)$/.test(missing);
    proposals.push({
      rows: [...place.way, own, ...(await wayBack(context, place, places))],
      reason: `${missing} has not changed, but it is in another ${isFrame ? 'frame' : 'window'}${place.isShown ? '' : ', which is hidden'}`,
      isSure: mayBeSure && holders.length === 1 && isFrame && isNamed && place.isShown,
    });
  }
  return proposals;
}

/** For a row that selects a frame which is gone: the frames that hold what the next row needs. */
export async function proposeFrames(
  { session, parts, scout }: RepairContext,
  { position, row }: Failure,
): Promise<Proposal[]> {
  const next = scout.nextLocator(position, row);
  const places = next ? await surveyPlaces(parts.browser, [next.locator]) : [];
  const depth = parts.browser.selection.frames.length;
  const own = session.drafts.cellsOf(row);
  return places.flatMap(({ relation, held, way, frames }) => {
    if (held.length === 0 || relation !== 'inner frame') return [];
    const steps = way.slice(depth - frames.length).map(({ target }) => ({ ...own, target }));
    return { rows: steps, reason: `This frame has ${next?.locator}, which line ${next?.row.line} needs` };
  });
}

function locatorOfWindow({ name, title }: OpenWindow): string {
  return /^(selenium_blank\d*)?$/.test(name) ? `title=${title}` : `name=${name}`;
}

/** What a row that finds nothing could be dropped for: the next one finds its element all the same. */
export async function proposeDropping(
  { inspector, scout }: RepairContext,
  { position, row }: Failure,
): Promise<Proposal[]> {
  const next = scout.nextLocator(position, row);
  const checks = scout.rowsAhead(position, row).filter((one) => isCheck(one) && isPositive(one));
  const [first] = checks;
  if (loadsPage(row) && first) {
    // An element may be on every page, and so does not show that a page has been dropped.
    if (checks.every((check) => traitsOf(check.command).looksFor === 'element')) return [];
    for (const check of checks) if (!(await scout.holds(check))) return [];
    return [{ rows: [], reason: `Line ${first.line} holds without this step, so the step may be gone` }];
  }
  if (!next || next.row.target === row.target || (await inspector.count(next.locator)) === 0) return [];
  return [{ rows: [], reason: `Line ${next.row.line} finds its element without this step, so the step may be gone` }];
}

export async function windowBreak(context: RepairContext, failure: Failure): Promise<Break | undefined> {
  const { session, parts, scout } = context;
  const { position, row, command } = failure;
  const own = session.drafts.cellsOf(row);
  if (cellsOf(command, row)[0]?.parameter.name !== 'window' || own.target === '') return undefined;
  const { main, window: selected } = parts.browser.selection;
  const isWait = command.invocation.traits.waits !== undefined;
  const windows = await parts.messenger.describeWindows().catch(() => []);
  const next = scout.nextLocator(position, row);
  const places = await surveyPlaces(parts.browser, next ? [next.locator] : []);
  const holdsNext = ({ handle }: OpenWindow): boolean =>
    places.some(({ window, held }) => window === handle && held.length > 0);

  const others = windows.filter(({ handle }) => handle !== selected && !(isWait && handle === main)).reverse();
  const ofWindows = [...others.filter(holdsNext), ...others.filter((one) => !holdsNext(one))].map((window) => {
    const locator = window.handle === main ? 'null' : locatorOfWindow(window);
    const target = /^\w+=/.test(own.target) ? locator : locator.replace(/^name=/, '');
    const evidence = holdsNext(window) ? `, and has what line ${next?.row.line} needs` : '';
    return { rows: [{ ...own, target }], reason: `The window "${window.title || window.url}" is open${evidence}` };
  });
  // Selenium Core took a frame's name for a window's.
  const ofFrames = places
    .filter(({ window, frames, held }) => window === selected && frames.length > 0 && held.length > 0 && !isWait)
    .map(({ way }) => ({
      rows: way,
      reason: `This frame has what line ${next?.row.line} needs: ${way.map(formatCells).join(', then ')}`,
    }));
  const proposals = [...ofWindows, ...ofFrames, ...(await proposeDropping(context, failure))].slice(0, MAX_PLACES + 1);
  return {
    row,
    key: `window ${own.target.replace(/^name=/, '')}`,
    kind: 'locator',
    cell: 'target',
    problem: `There is no window ${own.target}${others.length === 0 ? ', and no other has opened' : ''}`,
    proposals,
    isSymptom: proposals.length === 0,
    suits: () => proposals.length > 0,
  };
}
