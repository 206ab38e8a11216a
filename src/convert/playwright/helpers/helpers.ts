// The source of a converted project's helper file. The converter copies only the parts that the project uses, and
// tells them apart by the blank lines between them.
import fs from 'node:fs';
import path from 'node:path';
import {
  type BrowserContext,
  type CDPSession,
  type Dialog,
  type FrameLocator,
  type Locator,
  type Page,
  type Response,
  test as base,
  expect,
} from '@playwright/test';

export type Scope = Page | FrameLocator;

/** The variables that outlive one test, or that scripts in the page use. */
export type Variables = Record<string, ReturnType<typeof JSON.parse>>;

/** Dialogs are answered at once, and wait here until the test reads them. */
class Dialogs {
  unread: { type: string; message: string }[] = [];
  /** For a confirmation or a prompt, whichever comes. */
  dismissesNext = false;
  cancelNextConfirmation = false;
  nextPromptAnswer: string | null = '';
  mayStayUnread = false;
  readonly answer = (dialog: Dialog): void => {
    const type = dialog.type();
    const isCancelled =
      type === 'prompt' ? this.nextPromptAnswer === null : type === 'confirm' && this.cancelNextConfirmation;
    (isCancelled || this.dismissesNext ? dialog.dismiss() : dialog.accept(this.nextPromptAnswer ?? '')).catch(() => {});
    if (type !== 'alert') this.dismissesNext = false;
    if (type === 'confirm') this.cancelNextConfirmation = false;
    if (type === 'prompt') this.nextPromptAnswer = '';
    if (type !== 'beforeunload') this.unread.push({ type, message: dialog.message() });
  };
  has(type: string): boolean {
    return this.unread.some((dialog) => dialog.type === type);
  }
  /** Takes the oldest dialog of a type, and gives its text. */
  async next(type: string, timeout?: number): Promise<string> {
    await expect.poll(() => this.has(type), { message: `Expected a dialog of type ${type}`, timeout }).toBe(true);
    const [{ message }] = this.unread.splice(
      this.unread.findIndex((dialog) => dialog.type === type),
      1,
    );
    return type === 'alert' ? message.replaceAll('\n', ' ') : message;
  }
  expectNone(): void {
    const index = this.mayStayUnread ? -1 : this.unread.findIndex(({ type }) => type !== 'prompt');
    if (index >= 0) throw new Error(`There was an unexpected dialog: ${this.unread.splice(index, 1)[0].message}`);
  }
}

const dialogsByContext = new WeakMap<BrowserContext, Dialogs>();

export function dialogsOf(page: Page): Dialogs {
  return dialogsByContext.get(page.context()) ?? new Dialogs();
}

export const test = base.extend<{ dialogs: Dialogs; dialogsMayStayUnread: boolean }>({
  dialogsMayStayUnread: [false, { option: true }],
  dialogs: [
    async ({ context, dialogsMayStayUnread }, use) => {
      const dialogs = Object.assign(new Dialogs(), { mayStayUnread: dialogsMayStayUnread });
      dialogsByContext.set(context.on('dialog', dialogs.answer), dialogs);
      await use(dialogs);
      context.off('dialog', dialogs.answer);
      dialogs.expectNone();
    },
    { auto: true },
  ],
});

/**
 * Gives a `test` whose tests run in order on one page. Playwright starts a new browser after a failure, so the
 * cookies, storage, URL and variables are handed on through a file.
 */
export function onOnePage(vars: Variables = {}): typeof test {
  let shared: { context: BrowserContext; page: Page } | undefined;
  base.describe.configure({ mode: 'default' });
  base.afterAll(() => shared?.context.close());
  return test.extend({
    context: async ({ browser }, use, { project, file }) => {
      const handover = path.join(project.outputDir, `${path.basename(file)}.state.json`);
      if (!shared) {
        const saved = (fs.existsSync(handover) ? JSON.parse(fs.readFileSync(handover, 'utf8')) : {}) as Variables;
        const context = await browser.newContext({ storageState: saved.storage as undefined });
        shared = { context, page: await context.newPage() };
        Object.assign(vars, saved.vars);
        if (saved.url) await shared.page.goto(String(saved.url)).catch(() => {});
      }
      if (shared.page.isClosed()) shared.page = await shared.context.newPage();
      await use(shared.context);
      if (base.info().status === 'passed') return;
      fs.mkdirSync(project.outputDir, { recursive: true });
      fs.writeFileSync(
        handover,
        JSON.stringify({ storage: await shared.context.storageState(), url: shared.page.url(), vars }),
      );
    },
    page: ({ context }, use) => use(shared?.page ?? context.pages()[0]),
  });
}

export function notConverted(row: string, reason: string): void {
  throw new Error(`This row has yet to be converted: ${row}. ${reason}`);
}

/** Lets the page's zero-delay timers run, and a load that they start end. */
async function settle(page: Page): Promise<void> {
  // A page whose scripts are off has no timers.
  const turn = (): Promise<unknown> =>
    Promise.race([page.evaluate('new Promise((done) => setTimeout(done))'), page.waitForTimeout(200)]);
  await turn().catch(() => {});
  await page.waitForLoadState().catch(() => {});
}

/** Like Selenium, looks in the page's own frames where the page itself has no match. */
export async function inAnyFrame(locator: Locator): Promise<Locator> {
  const page = locator.page();
  if (page.frames().length === 1 || (await locator.count()) > 0 || String(locator).includes('contentFrame'))
    return locator;
  const frames = page.locator('iframe, frame');
  const isOwn = await frames.evaluateAll((all: HTMLIFrameElement[]) =>
    all.map((frame) => frame.contentDocument !== null),
  );
  for (const index of isOwn.keys()) {
    const inFrame = frames.nth(index).contentFrame().locator(locator);
    if (isOwn[index] && (await inFrame.count()) > 0) return inFrame;
  }
  return locator;
}

export async function isPresent(locator: Locator): Promise<boolean> {
  return (await (await inAnyFrame(locator)).count()) > 0;
}

/** Reads an element now, for a negated check. Gives nothing if it cannot be read, which passed in Selenium. */
export async function ifReadable<Value>(
  locator: Locator,
  read: (element: Locator) => Promise<Value>,
): Promise<Value | undefined> {
  const element = await inAnyFrame(locator);
  return (await element.count()) > 0 ? read(element).catch(() => undefined) : undefined;
}

/** Sends Selenium's click: two events, which reach hidden elements too. `locator.click()` is the click of a user. */
export async function click(
  locator: Locator,
  type: 'click' | 'dblclick' | 'contextmenu' = 'click',
  init = {},
): Promise<void> {
  const page = locator.page();
  dialogsOf(page).expectNone();
  const element = await inAnyFrame(locator);
  await element.dispatchEvent('focus', { bubbles: false });
  await element.dispatchEvent(type, { detail: 1, ...init }).catch((error: unknown) => {
    if (!page.isClosed()) throw error;
  });
  await settle(page);
}

/** Clicks as a user would. Where a user could not, such as on a hidden element, it sends the event alone. */
export async function userClick(locator: Locator): Promise<void> {
  const page = locator.page();
  const isReachable = await locator.evaluate((element) => {
    element.scrollIntoView({ block: 'center', behavior: 'instant' });
    const { x, y, width, height } = element.getBoundingClientRect();
    const atCentre = (element.getRootNode() as Document).elementFromPoint(x + width / 2, y + height / 2);
    const control = atCentre?.closest('a, button, input');
    const hitsInnerControl = control !== element && element.contains(control ?? null);
    return element.contains(atCentre) && !hitsInnerControl && !element.matches(':disabled, [aria-disabled=true]');
  });
  await (isReachable ? locator.click() : locator.dispatchEvent('click')).catch((error: unknown) => {
    if (!page.isClosed()) throw error;
  });
  await settle(page);
}

/** Runs an action, and waits for the new page that it loads. */
export async function withLoad(page: Page, action: () => Promise<unknown>): Promise<void> {
  const loaded = page
    .waitForRequest((request) => request.isNavigationRequest(), { timeout: 30_000 })
    .then((request) =>
      page.waitForEvent('framenavigated', { predicate: (frame) => frame === request.frame(), timeout: 30_000 }),
    )
    .then((frame) => frame.waitForLoadState())
    .catch((error: unknown) => (page.isClosed() ? undefined : Promise.reject(error)));
  await Promise.all([loaded, action()]);
}

export function clickAndWait(locator: Locator): Promise<void> {
  return withLoad(locator.page(), () => click(locator));
}

/** The element with this id or, if there is none, with this name. */
export function byIdOrName(scope: Scope, name: string): Locator {
  const quoted = JSON.stringify(name);
  return scope.locator(`[id=${quoted}], :root:not(:has([id=${quoted}])) [name=${quoted}]`).first();
}

/** The element that a script gives, for a `dom=` locator. */
export async function byScript(scope: Scope, script: string): Promise<Locator> {
  const position = await scope.locator(':root').evaluate((_, source) => {
    try {
      return [...document.querySelectorAll('*')].indexOf(window.eval(source) as Element);
    } catch {
      return -1;
    }
  }, script);
  return scope.locator(`xpath=(//*)[${position + 1}]`);
}

/** For a locator that is known only when the test runs. */
export function locate(scope: Scope, locator: string): Locator {
  const [, strategy = locator.startsWith('//') ? 'xpath' : 'identifier', query = locator] =
    /^([a-z]+)=(.+)/s.exec(locator) ?? [];
  if (strategy === 'identifier') return byIdOrName(scope, query);
  if (strategy === 'id' || strategy === 'name') return scope.locator(`[${strategy}=${JSON.stringify(query)}]`).first();
  if (strategy === 'link')
    return scope
      .locator('a')
      .filter({ hasText: textPattern(query) })
      .first();
  if (strategy === 'css' || strategy === 'xpath') return scope.locator(`${strategy}=${query}`).first();
  throw new Error(`The locator ${locator} has no Playwright form`);
}

/** A Selenese pattern (`glob:`, `exact:` or `regexp:`) as a regular expression. */
export function pattern(text: string, edge = '', space = ' '): RegExp {
  const [, kind = 'glob', body = text] = /^(glob|exact|regexpi|regexp|regex):(.*)/s.exec(text) ?? [];
  if (kind.startsWith('regex')) return new RegExp(body, kind === 'regexpi' ? 'i' : '');
  const escaped = body.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll(' ', space);
  return new RegExp(
    `^${edge}${kind === 'glob' ? escaped.replaceAll('\\*', '.*').replaceAll('\\?', '.') : escaped}${edge}$`,
    's',
  );
}

/** The same for an element's text, whose whitespace may be any. With `part`, the pattern may be anywhere in it. */
export function textPattern(text: string, { part = false } = {}): RegExp {
  return part ? pattern(text, '.*') : pattern(text, '\\s*', '\\s+');
}

/** A value as patterns see it. Lists join with commas. */
export function asText(value: unknown): string {
  return Array.isArray(value) ? value.map((item) => String(item).replace(/[,\\]/g, '\\$&')).join(',') : String(value);
}

/** A variable that stood in a script as `${name}`, where its text was read as code. */
export function asValue(value: unknown): Variables[string] {
  if (typeof value !== 'string') return value;
  if (/^0\d+$/.test(value)) return parseInt(value, /[89]/.test(value) ? 10 : 8);
  return JSON.parse(value);
}

export function numberIn(value: unknown): number {
  return Number(/^\D*?(-?\d*\.?\d+)\D*$/.exec(String(value).replaceAll(',', ''))?.[1]);
}

/** An element's text as Selenium read it: with line breaks, and without what an inline style hides. */
export function textOf(locator: Locator): Promise<string> {
  return locator.evaluate((root) => {
    const collect = (node: Node): string => {
      if (node instanceof Text)
        return node.parentElement?.closest('pre') ? node.data : node.data.replace(/[\n\r\t]/g, ' ');
      const { style, localName } = node as HTMLElement;
      if (!style || localName === 'script' || style.display === 'none' || style.visibility === 'hidden') return '';
      return [...node.childNodes].map(collect).join('') + (/^(p|div|br|hr)$/.test(localName) ? '\n' : '');
    };
    return collect(root).replace(/ +/g, ' ').replaceAll('\u00a0', ' ').trim();
  });
}

/** All the text in an element, hidden or not. */
export async function allTextOf(locator: Locator): Promise<string> {
  return ((await locator.textContent()) ?? '').replace(/ +/g, ' ').replaceAll('\u00a0', ' ').trim();
}

/** A field's value. That of a checkbox or radio button is `on` or `off`. */
export function fieldValue(locator: Locator): Promise<string> {
  return locator.evaluate(({ type, checked, value }: HTMLInputElement) =>
    /^(checkbox|radio)$/.test(type) ? (checked ? 'on' : 'off') : value.trim(),
  );
}

/** Selenium's `type`: sets the value even of a hidden or read-only field, and leaves the focus where it is. */
export async function setValue(field: Locator, text: string): Promise<void> {
  await (
    await inAnyFrame(field)
  ).evaluate((element, value) => {
    const kept = value.slice(0, Number(/^\d+/.exec(element.getAttribute('maxlength') ?? '') ?? value.length));
    element.dispatchEvent(new Event('focus'));
    element.dispatchEvent(new Event('select', { bubbles: true }));
    if (element.localName === 'body') element.textContent = kept;
    else Reflect.set(Object.getPrototypeOf(element) as object, 'value', kept, element);
    for (const type of ['input', 'change']) element.dispatchEvent(new Event(type, { bubbles: true }));
  }, text);
  await settle(field.page());
}

/** Selenium's `check` and `uncheck`, which send no event. */
export async function setChecked(toggle: Locator, isChecked: boolean): Promise<void> {
  await (
    await inAnyFrame(toggle)
  ).evaluate((element, checked) => {
    if (!('checked' in element)) throw new Error('The element is no checkbox or radio button');
    element.checked = checked;
  }, isChecked);
}

/** Selenium's `select`: it reaches hidden lists and disabled options, and sends `change` only if the choice is new. */
export async function choose(select: Locator, property: OptionProperty, wanted: RegExp): Promise<void> {
  const list = await inAnyFrame(select);
  const { index } = await findOption(list, property, wanted);
  await list.evaluate((element: HTMLSelectElement, chosen) => {
    element.dispatchEvent(new Event('focus'));
    if (element.selectedOptions.length === 1 && element.selectedIndex === chosen) return;
    element.selectedIndex = chosen;
    for (const type of ['input', 'change']) element.dispatchEvent(new Event(type, { bubbles: true }));
  }, index);
  await settle(select.page());
}

/** Whether no style hides an element. To Selenium, one of no size is visible too. */
export function isDisplayed(locator: Locator): Promise<boolean> {
  return locator.evaluate((element) => {
    for (let node: Element | null = element; node; node = node.parentElement)
      if (getComputedStyle(node).display === 'none') return false;
    return getComputedStyle(element).visibility !== 'hidden';
  });
}

/** Whether the page has this text, hidden parts and scripts included. A pattern with a line break also sees `<br>`. */
export async function isTextPresent(scope: Scope, wanted: RegExp): Promise<boolean> {
  const body = scope.locator('body, frameset').first();
  return wanted.test(await allTextOf(body)) || (wanted.source.includes('\\n') && wanted.test(await textOf(body)));
}

export async function attributeOf(locator: Locator, name: string): Promise<string> {
  const value = await locator.getAttribute(name);
  if (value === null) throw new Error(`The element has no attribute ${name}`);
  return value;
}

export function isEditable(locator: Locator): Promise<boolean> {
  return locator.evaluate((field: HTMLInputElement) => {
    if (!('value' in field)) throw new Error('The element is not a field');
    return !field.disabled && !field.readOnly;
  });
}

type OptionProperty = 'text' | 'value' | 'index' | 'id';

export function optionsOf(select: Locator, property: OptionProperty, { selected = false } = {}): Promise<string[]> {
  const read = (list: HTMLSelectElement, [name, onlySelected]: readonly [OptionProperty, boolean]): string[] =>
    [...(onlySelected ? list.selectedOptions : list.options)].map((option) => String(option[name]));
  return select.evaluate(read, [property, selected] as const);
}

export async function selectedOf(select: Locator, property: OptionProperty): Promise<string[]> {
  const selected = await optionsOf(select, property, { selected: true });
  if (selected.length === 0) throw new Error('No option is selected');
  return selected;
}

export async function onlySelectedOf(select: Locator, property: OptionProperty): Promise<string> {
  const [only, ...others] = await selectedOf(select, property);
  if (others.length > 0) throw new Error('More than one option is selected');
  return only;
}

/** The first option that fits, for `selectOption`. */
export async function findOption(
  select: Locator,
  property: OptionProperty,
  wanted: RegExp,
): Promise<{ index: number }> {
  const options = await optionsOf(select, property);
  const exact = options.findIndex((text) => wanted.test(text));
  // A cell could not hold the no-break spaces that indent a label.
  const index = exact >= 0 ? exact : options.findIndex((text) => wanted.test(text.replaceAll('\u00a0', ' ').trim()));
  if (index < 0) throw new Error(`No option's ${property} fits ${wanted}`);
  return { index };
}

/** Changes one option of a multi-select, and leaves the others as they are. */
export async function setSelected(select: Locator, { index }: { index: number }, isSelected: boolean): Promise<void> {
  await expect(select).toHaveJSProperty('multiple', true);
  const others = (await optionsOf(select, 'index', { selected: true })).map(Number).filter((other) => other !== index);
  await select.selectOption([...others, ...(isSelected ? [index] : [])].map((chosen) => ({ index: chosen })));
}

/** Submits a form without its buttons and without validation, unless a handler objects. */
export async function submit(locator: Locator): Promise<void> {
  await locator.evaluate((element) => {
    const form = element.closest('form') as HTMLFormElement;
    if (form.dispatchEvent(new Event('submit', { bubbles: true, cancelable: true })))
      HTMLFormElement.prototype.submit.call(form);
  });
  await settle(locator.page());
}

/** An element's place and size on its own page. */
export function boxOf(locator: Locator): Promise<Record<'x' | 'y' | 'width' | 'height', number>> {
  return locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return {
      x: Math.round(x + scrollX),
      y: Math.round(y + scrollY),
      width: Math.round(width),
      height: Math.round(height),
    };
  });
}

/** Sends a mouse event at an offset from an element's corner. */
export async function mouseEventAt(locator: Locator, type: string, x: number, y: number, init = {}): Promise<void> {
  const box = await boxOf(locator);
  await locator.dispatchEvent(type, { clientX: box.x + x, clientY: box.y + y, ...init });
}

export async function dragBy(locator: Locator, x: number, y: number): Promise<void> {
  const { mouse } = locator.page();
  await locator.hover({ position: { x: 1, y: 1 } });
  const box = (await locator.boundingBox()) ?? { x: 0, y: 0 };
  await mouse.down();
  await mouse.move(box.x + 1 + x, box.y + 1 + y, { steps: 10 });
  await mouse.up();
}

/** The place of an element among its siblings. Text that is not blank counts too. */
export function indexOf(locator: Locator): Promise<number> {
  return locator.evaluate((element) => {
    const siblings = [...(element.parentNode?.childNodes ?? [])];
    return siblings
      .filter((node) => node.nodeType === 1 || (node.nodeType === 3 && node.textContent?.trim()))
      .indexOf(element);
  });
}

export async function isOrdered(first: Locator, second: Locator): Promise<boolean> {
  const follows = (one: Element, other: Element | null): boolean =>
    one.parentNode === other?.parentNode && Boolean(one.compareDocumentPosition(other) & 4);
  return first.evaluate(follows, await second.elementHandle());
}

export function styleOf(locator: Locator, name: string): Promise<string> {
  return locator.evaluate((element, [property, pseudo]) => {
    if (!CSS.supports(property, 'inherit')) throw new Error(`There is no CSS property ${property}`);
    return getComputedStyle(element, pseudo && `::${pseudo}`).getPropertyValue(property);
  }, name.split('::'));
}

/** A style's value with each colour in it as the browser reports colours. */
export function withComputedColours(page: Page, value: string): Promise<string> {
  return page.evaluate((text) => {
    const probe = document.documentElement.appendChild(document.createElement('meta'));
    const computed = text.replace(/#[\da-f]+|[a-z]+\([^()]*\)|[a-z-]+/gi, (word) => {
      if (!CSS.supports('color', word) || /^(inherit|initial|unset|currentcolor)$/i.test(word)) return word;
      probe.style.color = word;
      return getComputedStyle(probe).color;
    });
    probe.remove();
    return computed;
  }, value);
}

/** A property of an element. `ownerDocument.defaultView.x` reaches its window. */
export function propertyOf(locator: Locator, name: string): Promise<unknown> {
  return locator.evaluate((element, names) => {
    let value: unknown = element;
    for (const key of names) {
      if (!(key in Object(value))) throw new Error(`There is no property ${key}`);
      value = Reflect.get(Object(value) as object, key);
    }
    return typeof value === 'object' && !Array.isArray(value) ? String(value) : value;
  }, name.split('.'));
}

/** A property that is a boolean or a number keeps its type. */
export function setProperty(locator: Locator, name: string, text: string): Promise<void> {
  return locator.evaluate(
    (element, [dotted, value]) => {
      const keys = dotted.split('.');
      const last = keys.pop() ?? '';
      let owner: object = element;
      for (const key of keys) owner = Reflect.get(owner, key) as object;
      const isTyped = /boolean|number/.test(typeof Reflect.get(owner, last));
      if (!Reflect.set(owner, last, isTyped ? JSON.parse(value) : value))
        throw new Error(`The property ${last} is read-only`);
    },
    [name, text],
  );
}

/** Every match of a locator, of which there must be one. */
export async function everyOne(locator: Locator): Promise<Locator[]> {
  await expect(locator.first()).toBeAttached();
  return locator.all();
}

/** The cookies that the page's scripts can read. */
export async function cookiesOf(scope: Scope): Promise<Record<string, string>> {
  const pairs = (await scope.locator(':root').evaluate(() => document.cookie)).split('; ').filter(Boolean);
  return Object.fromEntries(
    pairs.reverse().map((pair) => [pair.replace(/=.*/s, ''), decodeURIComponent(pair.replace(/^[^=]*=?/, ''))]),
  );
}

/** Sets a cookie as a script would. The options are Selenium's: `path=/x, max_age=60, domain=…`. */
export async function setCookie(scope: Scope, nameAndValue: string, options = ''): Promise<void> {
  const attributes = options
    .split(/\s*,\s*/)
    .map((option) => option.replace('max_age', 'max-age').replace(/(?<=[^=])\/$/, ''));
  await scope
    .locator(':root')
    .evaluate((_, cookie) => (document.cookie = cookie), [nameAndValue, ...attributes].join('; '));
}

/** Deletes the cookies that the page can read, or only one of them. */
export async function deleteVisibleCookies(page: Page, only?: string): Promise<void> {
  for (const { name, domain, path: cookiePath, httpOnly } of await page.context().cookies(page.url())) {
    if (!httpOnly && (only ?? name) === name) await page.context().clearCookies({ name, domain, path: cookiePath });
  }
}

export async function dropSessionCookies(page: Page): Promise<void> {
  const lasting = (await page.context().cookies()).filter(({ expires }) => expires > 0);
  await page.context().clearCookies();
  await page.context().addCookies(lasting);
}

export function ofAllWindows(page: Page, name: string): Promise<unknown[]> {
  return Promise.all(
    page
      .context()
      .pages()
      .map((other) =>
        other.evaluate((key) => (key === 'title' ? document.title : String(Reflect.get(window, key))), name),
      ),
  );
}

/** Waits for a popup by `name=`, `title=` or either. With no name, it is the newest one. */
export async function findWindow(page: Page, locator = '', timeout = 10_000): Promise<Page> {
  const [, strategy, query = locator] = /^(name|title)=(.*)/s.exec(locator) ?? [];
  let found = page;
  const look = async (): Promise<boolean> => {
    for (const other of page.context().pages().toReversed()) {
      const [name, title] = await other.evaluate(() => [window.name, document.title]).catch(() => []);
      const isUnnamed = other !== page && (locator === '' || (locator === '_blank' && name === ''));
      found = other;
      if (
        isUnnamed ||
        (locator !== '' && ((strategy !== 'title' && name === query) || (strategy !== 'name' && title === query)))
      )
        return true;
    }
    return false;
  };
  await expect.poll(look, { message: `Expected the window ${locator}`, timeout }).toBe(true);
  await found.waitForLoadState();
  return found;
}

/** Where the application was when the tests were written. */
const OWN_ORIGINS: string[] = [];

/** Moves an address on the application's own host to that of `BASE_URL`. */
export function onBase(address: string): string {
  const { BASE_URL } = process.env;
  if (!BASE_URL || !URL.canParse(address)) return address;
  const url = new URL(address);
  if (!OWN_ORIGINS.includes(url.origin)) return address;
  const { protocol, hostname, port } = new URL(BASE_URL);
  return Object.assign(url, { protocol, hostname, port }).href;
}

/** Undoes `onBase`, for a pattern that names the old host. */
export function onOldHost(address: string, oldOrigin: string): string {
  const { BASE_URL } = process.env;
  const { origin } = new URL(address);
  return BASE_URL && origin === new URL(BASE_URL).origin ? address.replace(origin, () => oldOrigin) : address;
}

/** Loads a URL in a frame. */
export function openInFrame(page: Page, frame: FrameLocator, url: string): Promise<void> {
  const absolute = new URL(url, base.info().project.use.baseURL ?? page.url()).href;
  return withLoad(page, () => frame.locator(':root').evaluate((_, href) => void (location.href = href), absolute));
}

/**
 * Runs a script of the old tests in the page, and gives the value of its last expression. It sees `vars` as
 * `storedVars`. What it assigns without `var` is kept there too, and stays out of the page.
 */
export async function evaluate(
  scope: Scope,
  script: string,
  vars: Variables = {},
  { bareVariables = false } = {},
): Promise<Variables[string]> {
  const run = (
    _: Element,
    [source, { $globals = {}, ...storedVars }, isBare]: readonly [string, Variables, boolean],
  ): Variables => {
    const globals = $globals as Variables;
    const findElement = (locator: string): Node | null => {
      const [, strategy = locator.startsWith('//') ? 'xpath' : 'id', query = locator] =
        /^(id|name|css|xpath)=(.+)/s.exec(locator) ?? [];
      if (strategy === 'xpath') return document.evaluate(query, document, null, 9).singleNodeValue;
      return strategy === 'css'
        ? document.querySelector(query)
        : (document.getElementById(query) ?? document.getElementsByName(query)[0] ?? null);
    };
    const browserbot = {
      getCurrentWindow: () => window,
      getUserWindow: () => window,
      getDocument: () => document,
      findElement,
    };
    const engine: Variables = { storedVars, selenium: { browserbot, page: () => browserbot } };
    const ownerOf = (name: string): Variables => (isBare && !(name in globals) ? storedVars : globals);
    const names = new Proxy(engine, {
      has: (_target, name: string) =>
        name in engine || name in ownerOf(name) || !(name in window) || /^(name|status|top|length|event)$/.test(name),
      get: (_target, name: string): unknown => engine[name] ?? ownerOf(name)[name],
      set: (_target, name: string, value) => Reflect.set(ownerOf(name), name, value),
    });
    const evaluator = new Function('names', 'with (names) return function () { return eval(arguments[0]) }')(names) as (
      code: string,
    ) => unknown;
    const value = evaluator.call(engine.selenium, source);
    const kept = Object.entries(globals).filter(([, global]) => typeof global !== 'function');
    return { value: value ?? 'null', vars: { ...storedVars, $globals: Object.fromEntries(kept) } };
  };
  const result = await scope.locator(':root').evaluate(run, [script, vars, bareVariables] as const);
  Object.assign(vars, result.vars);
  return result.value;
}

/** Gives variables other values while a function runs. */
export async function withVariables(vars: Variables, values: Variables, run: () => Promise<void>): Promise<void> {
  const earlier = Object.fromEntries(Object.keys(values).map((name) => [name, vars[name] as unknown]));
  Object.assign(vars, values);
  await run().finally(() => Object.assign(vars, earlier));
}

/** Passes only if the step fails. */
export async function mustFail(step: () => Promise<unknown>): Promise<void> {
  await expect(step(), 'Expected this step to fail').rejects.toThrow();
}

const sessions = new WeakMap<Page, Promise<CDPSession>>();

/** Changes what Playwright fixes when a browser context is made. Only Chromium can. */
export async function devtools(
  page: Page,
  method: Parameters<CDPSession['send']>[0],
  parameters: object,
): Promise<void> {
  const session = sessions.get(page) ?? page.context().newCDPSession(page);
  sessions.set(page, session);
  await (await session).send(method, parameters);
}

const headersByContext = new WeakMap<BrowserContext, Record<string, string>>();

export async function addRequestHeader(page: Page, name: string, value: string): Promise<void> {
  const headers = { ...headersByContext.get(page.context()), [name]: value };
  headersByContext.set(page.context(), headers);
  await page.context().setExtraHTTPHeaders(headers);
}

const trafficByContext = new WeakMap<BrowserContext, { urls: string[]; documents: Response[] }>();

/** Starts to count requests, and to keep the responses of documents. */
export function watchTraffic(page: Page): void {
  const context = page.context();
  const traffic = trafficByContext.get(context) ?? { urls: [], documents: [] };
  traffic.urls = [];
  if (trafficByContext.has(context)) return;
  trafficByContext.set(context, traffic);
  context.on('request', (request) => traffic.urls.push(request.url()));
  context.on('response', (response) => response.request().isNavigationRequest() && traffic.documents.push(response));
}

export function requestCount(page: Page, url: RegExp): number {
  return trafficByContext.get(page.context())?.urls.filter((requested) => url.test(requested)).length ?? NaN;
}

export async function responseHeader(page: Page, name: string): Promise<string | null> {
  const response = trafficByContext
    .get(page.context())
    ?.documents.findLast((document) => document.frame() === page.mainFrame());
  if (!response) throw new Error('The page came from no server');
  return response.headerValue(name);
}
