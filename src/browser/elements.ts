import type { WebElement } from 'selenium-webdriver';
import { CommandError, RowFault, Unsupported } from '../language/errors.js';
import type { Browser } from './browser.js';
import { driverMessage, isCutByLoad, isNamed } from './errors.js';
import { pathsForBrowser, withHeldElement } from './input.js';
import { clientClasses } from './libraries.js';

/** One of WebDriver's own ways to find elements. */
export interface Query {
  using: 'css selector' | 'xpath' | 'link text' | 'partial link text';
  value: string;
}

/** A user could not do this to the element now. Nothing was done, so it may be tried again. */
export class NotReady extends CommandError {}

/** The element left the page between being found and being used. */
export class ElementGone extends NotReady {}

export interface FieldState {
  type: string;
  isDisabled: boolean;
  isReadOnly: boolean;
  isMultiple: boolean;
}

const FIELD_STATE = `const [field] = arguments;
  return { type: String(field.type), isDisabled: !!field.disabled, isReadOnly: !!field.readOnly, isMultiple: !!field.multiple };`;

/** Puts a driver's refusal into words that name the row's locator. */
function explained(error: unknown, locator: string): unknown {
  const reason = driverMessage(error);
  if (isNamed(error, /^StaleElement/)) return new ElementGone(`Element ${locator} has left the page`);
  if (isNamed(error, /^ElementClickIntercepted/)) {
    const cover = /(?:receive the click:|another element) (<[^>]*>)/.exec(reason)?.[1] ?? 'another element';
    return new NotReady(`Element ${locator} is covered by ${cover}, so a user could not click it`);
  }
  if (isNamed(error, /^(ElementNotInteractable|MoveTargetOutOfBounds)/))
    return new NotReady(`Element ${locator} is hidden, disabled or out of reach, so a user could not work it`);
  return isNamed(error, /^InvalidElementState/) ? new NotReady(`Element ${locator} is not a field to type in`) : error;
}

/** An element as WebDriver has it. Its keys and clicks are real, and it is read as a user sees it. */
export class DrivenElement {
  /** @param locator For messages. */
  constructor(
    private readonly browser: Browser,
    readonly reference: WebElement,
    readonly locator: string,
  ) {}

  async use<Result>(command: (element: WebElement) => Promise<Result>): Promise<Result> {
    try {
      return await this.browser.drive(() => command(this.reference));
    } catch (error) {
      throw explained(error, this.locator);
    }
  }

  /** @param script A function's body, whose first argument is the element. */
  run<Result>(script: string, ...values: unknown[]): Promise<Result> {
    return this.use((element) => element.getDriver().executeScript<Result>(script, element, ...values));
  }

  fieldState(): Promise<FieldState> {
    return this.run(FIELD_STATE);
  }

  /** The property of this name where there is one, and otherwise the attribute. */
  attribute(name: string): Promise<string | null> {
    return this.use((element) => element.getAttribute(name));
  }

  text(): Promise<string> {
    return this.use((element) => element.getText());
  }

  isShown(): Promise<boolean> {
    return this.use((element) => element.isDisplayed());
  }

  isSelected(): Promise<boolean> {
    return this.use((element) => element.isSelected());
  }

  click(): Promise<void> {
    return this.use((element) => element.click());
  }

  clear(): Promise<void> {
    return this.use((element) => element.clear());
  }

  sendKeys(text: string): Promise<void> {
    return this.use((element) => element.sendKeys(text));
  }

  async attach(files: string[]): Promise<void> {
    await this.sendKeys(await pathsForBrowser(this.browser, files));
  }

  submit(): Promise<void> {
    return this.use((element) => element.submit());
  }

  async findWithin({ using, value }: Query): Promise<DrivenElement | undefined> {
    const [found] = await this.use((element) => element.findElements(new (clientClasses().By)(using, value)));
    return found && new DrivenElement(this.browser, found, this.locator);
  }
}

/** The matches in the selected frame. */
export async function findElements(
  browser: Browser,
  { using, value }: Query,
  locator: string,
): Promise<DrivenElement[]> {
  try {
    const found = await browser.drive((driver) => driver.findElements(new (clientClasses().By)(using, value)));
    return found.map((element) => new DrivenElement(browser, element, locator));
  } catch (error) {
    // Not even a negated check may pass on this.
    if (isNamed(error, /^InvalidSelector/))
      throw new Unsupported(`The browser does not take ${locator} as a locator of elements`);
    throw isCutByLoad(error) ? new ElementGone(`The page went away during the search for ${locator}`) : error;
  }
}

/** The element that the page runtime was asked to hold in the selected frame. */
export function heldElement(browser: Browser, locator: string): Promise<DrivenElement> {
  return withHeldElement(browser, [], (element) => Promise.resolve(new DrivenElement(browser, element, locator)));
}

/** That of the top frame. */
export function windowTitle(browser: Browser): Promise<string> {
  return browser.drive((driver) => driver.getTitle());
}

/** Runs a function's body in the application, and awaits its value. An element comes as data that can be passed back. */
export async function runInApplication(browser: Browser, body: string, values: unknown[]): Promise<unknown> {
  try {
    return await asData(await browser.drive((driver) => driver.executeScript(body, ...values)));
  } catch (error) {
    if (!isNamed(error, /^(Javascript|StaleElement)/)) throw error;
    throw new RowFault(
      `Threw an exception: ${driverMessage(error).replace(/^javascript error: | JavaScript stack:.*/g, '')}`,
    );
  }
}

async function asData(value: unknown): Promise<unknown> {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Promise.all(value.map(asData));
  const { WebElement: Element } = clientClasses();
  if (value instanceof Element) return Element.buildId(await value.getId(), true);
  const members = Object.entries(value).map(async ([name, member]) => [name, await asData(member)] as const);
  return Object.fromEntries(await Promise.all(members));
}
