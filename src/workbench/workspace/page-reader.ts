// Reads the page of a case that waits, for a client that cannot see it.
import { useToolWithin } from '../../browser/tools.js';
import { InputError, messageOf } from '../../language/errors.js';
import type { Cells } from '../../language/model.js';
import type { DocumentOutline, OutlineEntry } from '../../language/outlines.js';
import { MASK } from '../../language/urls.js';
import type { Tools } from '../../page/messages.js';
import { PageFault } from '../../run/calls/page.js';
import type { CaseParts } from '../../run/case/parts.js';
import { hintsFor } from '../../run/evidence/hints.js';
import { type Place, surveyPlaces } from '../../run/evidence/places.js';
import type { Located, Matches, PageOutline } from '../workspace-api.js';
import { isScripted } from './check-edits.js';

const READING_MILLISECONDS = 10_000;
/** These say what an element is called, so a password that is a plain word may be in one by chance. */
const BY_NAME = /^(id|name)=/;

interface Address {
  window: string;
  frames: readonly number[];
}

/** One serves all the runs of a workspace, so that no reference is given twice. */
export class PageReader {
  #nextRef = 1;

  #useIn<Name extends keyof Tools>(
    { browser }: CaseParts,
    { window, frames }: Address,
    name: Name,
    ...values: Parameters<Tools[Name]>
  ): Promise<ReturnType<Tools[Name]> | undefined> {
    const use = (): Promise<ReturnType<Tools[Name]> | undefined> =>
      useToolWithin(READING_MILLISECONDS, browser, name, ...values);
    return browser.selection.visit(window, frames, use).catch(() => undefined);
  }

  /** Of a whole document, or of a locator's matches in it. The passwords in its fields are known from then on. */
  async #outlineIn(parts: CaseParts, address: Address, locator?: string): Promise<DocumentOutline | undefined> {
    const { rules, secrets } = parts;
    const outline = await (locator === undefined
      ? this.#useIn(parts, address, 'pageOutline', rules, this.#nextRef)
      : this.#useIn(parts, address, 'outlineOfMatches', rules, this.#nextRef, locator));
    if (!outline) return undefined;
    this.#nextRef = outline.nextRef;
    for (const password of outline.passwords) secrets.add(password);
    return outline;
  }

  #masked({ secrets }: CaseParts, { handle, role, states, ...rest }: OutlineEntry): OutlineEntry {
    return { ...secrets.maskAll(rest), role, states, handle: handle && secrets.maskDistinctive(handle) };
  }

  /** The selected frame comes first, and then the other frames and windows. */
  async outline(parts: CaseParts): Promise<PageOutline> {
    const { browser, secrets } = parts;
    const isSelected = ({ relation }: Place): boolean => relation === 'selected';
    const places = (await surveyPlaces(browser, [])).filter((place) => place.isShown || isSelected(place));
    const read: [Place, DocumentOutline][] = [];
    for (const place of places.toSorted((one, other) => Number(isSelected(other)) - Number(isSelected(one)))) {
      const outline = await this.#outlineIn(parts, place);
      if (outline) read.push([place, outline]);
    }
    const documents = read.map(([place, { title, url, entries, isCut }]) => ({
      ...secrets.maskAll({ title, url }),
      way: isSelected(place) ? [] : place.way,
      isCut,
      entries: entries.map((entry) => this.#masked(parts, entry)),
    }));
    return {
      documents,
      dialogs: browser.dialogs.state.unread.map(({ kind, text }) => secrets.mask(`${kind}: ${text}`)),
    };
  }

  async matchesOf(parts: CaseParts, written: string): Promise<Matches> {
    const { browser, page, suite, secrets } = parts;
    const locator = suite.variables.substitute(written);
    if (isScripted(locator))
      throw new InputError('That locator is a script, which could change the page. Try it in a row');
    try {
      const count = await page.ask('countAndHold', locator);
      if (count === 0) return { count, entries: [], hints: secrets.maskAll((await hintsFor(browser, locator)).hints) };
      const outline = await this.#outlineIn(parts, browser.selection, locator);
      return { count, entries: outline?.entries.map((entry) => this.#masked(parts, entry)) ?? [], hints: [] };
    } catch (error) {
      if (!(error instanceof PageFault)) throw error;
      return { count: 0, entries: [], hints: [secrets.mask(messageOf(error))] };
    }
  }

  /** @param readsText The row checks the element's text, so the locator must not go by that. */
  async locate(parts: CaseParts, ref: number, readsText = false): Promise<Located> {
    const { browser, secrets } = parts;
    const holdsNoPassword = (locator: string): boolean =>
      locator === (BY_NAME.test(locator) ? secrets.maskDistinctive(locator) : secrets.mask(locator));
    const locatedIn = async (place: Address, way: Cells[]): Promise<Located | undefined> => {
      const locators = await this.#useIn(parts, place, 'locatorsOfRef', ref, !readsText);
      return locators ? { locators: locators.filter(holdsNoPassword), way } : undefined;
    };
    let located = await locatedIn(browser.selection, []);
    for (const place of located ? [] : await surveyPlaces(browser, [])) located ??= await locatedIn(place, place.way);
    if (!located) throw new InputError(`e${ref} is no element of the page as it is now. Look at the page again`);
    if (located.locators.length === 0) throw new InputError(`No locator of this test's dialect can reach e${ref}`);
    return located;
  }

  /** A PNG in Base64. A picture cannot be masked, so there is none of a page that is known to show a password. */
  async screenshot(parts: CaseParts): Promise<string> {
    const { browser, secrets } = parts;
    for (const place of await surveyPlaces(browser, [])) {
      const outline = await this.#outlineIn(parts, place);
      const shown = outline?.entries.flatMap(({ isHidden, text, value = '' }) => (isHidden ? [] : [text, value]));
      if (shown?.some((text) => secrets.maskDistinctive(text) !== text))
        throw new InputError(`The page shows a password, so there is no screenshot. Its outline has ${MASK} there`);
    }
    return (await browser.protocol.screenshot(READING_MILLISECONDS)).toString('base64');
  }
}
