import { stepsOf } from '../../language/paths.js';
import { toArray } from '../built-ins.js';
import { windowAndFrames } from '../frames.js';
import { matchesIn } from '../locators/index.js';
import { wordingOf } from '../locators/wording.js';
import type { Diagnosis } from '../messages.js';
import { describe } from '../describer/naming.js';
import { isShown } from '../describer/describer.js';

const MAX_TEXT = 200_000;
const MAX_COMPLAINT = 1000;
const MAX_LISTED = 6;
/** A page with more text than this has content of its own, whatever else it shows. */
const SPARSE_PAGE = 1500;
/** A sign-in page may have a heading, a footer and a few links besides its form. */
const AROUND_LONE_FORM = { characters: 400, links: 12 };
const TEXT_FIELDS =
  'textarea,input:not([type=checkbox],[type=radio],[type=submit],[type=button],[type=reset],[type=image])';

const ERROR_HEADING =
  /^(error\W*)?(http\W*(status|error)?\W*)?[45]\d\d\b(?! \p{Ll})|^(error|oops|sorry|exception|forbidden)\W*$|not found\W*$|server error|bad gateway|service unavailable|access denied|error page|went wrong|application error|an error (has )?occurred/iu;
const CRASH = /^\s*(Fatal error: .*|Parse error: .*|Traceback \(most recent call last\)|Cannot (GET|POST) \S+)/m;
const SIGN_IN = /(sign|log)\W?(in|on)\b|authenticat|anmeld|connexion|sesión|вход|登录|ログイン/i;
const COMPLAINT_NAME = /(^|[^a-z])(errors?|err|(alert|text|is)-danger|failure|invalid-feedback)([^a-z]|$)/i;
const GOOD_NEWS = /success|info|notice|\bok\b/i;

function select<Found extends Element>(selector: string): Found[] {
  return toArray(document.querySelectorAll<Found>(selector)).filter(isShown);
}

function headings(): string[] {
  return [document.title, ...select('h1,h2').slice(0, 3).map(wordingOf)].filter(Boolean);
}

function navigationEntry(): PerformanceNavigationTiming | undefined {
  return performance.getEntriesByType('navigation')[0] as PerformanceNavigationTiming | undefined;
}

function errorPage(text: string): string | undefined {
  if (/^(chrome-error:|about:(neterror|certerror))/.test(document.URL)) return "the browser's own";
  const status = navigationEntry()?.responseStatus ?? 0;
  const heading = headings().filter((one) => ERROR_HEADING.test(one))[0];
  if (status >= 400) return `status ${status}${heading ? `, "${heading}"` : ''}`;
  const words = CRASH.exec(text)?.[1] ?? (text.length < SPARSE_PAGE ? heading : undefined);
  return words === undefined ? undefined : `"${words}"`;
}

function isWayOut(element: Element): boolean {
  return /(sign|log)\W?(out|off)/i.test(`${wordingOf(element)} ${element.getAttribute('href')}`);
}

/** This goes by no word, and so holds in any language. */
function isLoneForm({ form }: HTMLInputElement, text: string): boolean {
  const fields = select<HTMLInputElement>(TEXT_FIELDS);
  const inForm = fields.filter((field) => field.form === form);
  const textAround = text.length - (form?.innerText.length ?? 0);
  const hasLittleElse = textAround <= AROUND_LONE_FORM.characters && select('a[href]').length <= AROUND_LONE_FORM.links;
  // A form with a list asks for more than who is there, unless the server has sent the browser to it.
  const asksForMore = select<HTMLSelectElement>('select').some((list) => list.form === form);
  if (asksForMore && !navigationEntry()?.redirectCount) return false;
  // Besides a name and a password there may be a server or a code, and a search box elsewhere.
  return hasLittleElse && inForm.length <= 4 && fields.length - inForm.length <= 1 && select('textarea').length === 0;
}

/** A form that a test has begun to fill in is one that it expected. */
function signInPage(text: string): string | undefined {
  const [password, ...more] = select<HTMLInputElement>('input[type=password]');
  if (!password || more.length > 0 || password.value !== '' || text.length > SPARSE_PAGE) return undefined;
  const buttons = select('button,input[type=submit]').map(wordingOf);
  const isNamedSo = [...headings(), location.pathname, ...buttons].some((words) => SIGN_IN.test(words));
  const isInside = /new-password/.test(password.autocomplete) || select('a,button').some(isWayOut);
  const isSignIn = (isLoneForm(password, text) && !isInside) || (isNamedSo && select('input,textarea').length <= 8);
  return isSignIn ? (headings()[0] ?? location.pathname) : undefined;
}

function isComplaint(element: Element): boolean {
  const names = `${element.getAttribute('id') ?? ''} ${element.getAttribute('class') ?? ''}`;
  if (element.querySelector('input,select,textarea') || /^(html|body|label|a)$/.test(element.localName)) return false;
  if (COMPLAINT_NAME.test(names.replace(/([a-z])([A-Z])/g, '$1-$2'))) return !/\bbtn\b|button|no-err/i.test(names);
  return element.getAttribute('role') === 'alert' && !GOOD_NEWS.test(names);
}

/** A message often ends with its time, or with a button to close it. */
function messageIn(element: Element): string {
  const extras = toArray(element.querySelectorAll<HTMLElement>('a,button')).map(({ innerText }) => innerText.trim());
  let text = ((element as Partial<HTMLElement>).innerText ?? '').replace(/\s+/g, ' ').trim();
  for (const extra of extras.reverse())
    if (extra !== '' && text.endsWith(extra)) text = text.slice(0, -extra.length).trim();
  return text.replace(/^× ?| ?\d\d:\d\d:\d\d$/g, '');
}

function complaints(): string[] {
  const marked = ['err', 'danger', 'failure', 'invalid'].map((part) => `[class*=${part} i],[id*=${part} i]`);
  const found = select(`[role=alert],${marked.join()}`).filter(isComplaint);
  const outermost = found.filter((element) => !found.some((other) => other !== element && other.contains(element)));
  const texts = outermost.map(messageIn);
  return texts.filter(
    (text, at) => /\p{L}{2}/u.test(text) && text.length < MAX_COMPLAINT && texts.indexOf(text) === at,
  );
}

function reachOf(locator: string): Diagnosis['reach'] {
  const steps = stepsOf(locator);
  for (let length = steps.length - 1; length > 0; length--) {
    const start = steps[length - 1]?.upToHere ?? '';
    const [element] = matchesIn(start, document);
    if (element?.nodeType !== 1) continue;
    const { text = '', joint = '' } = steps[length] ?? {};
    const tag = /^[a-z][a-z\d]*/i.exec(text)?.[0] ?? '*';
    const isChild = joint === '/' || joint === '>';
    const alike = toArray(element.querySelectorAll(isChild ? `:scope > ${tag}` : tag));
    const there = (alike.length > 0 ? alike : toArray(element.children)).filter((one) => one.localName !== 'script');
    const rest = there.length > MAX_LISTED ? [`${there.length - MAX_LISTED} more`] : [];
    return { locator: start, holds: [...there.slice(0, MAX_LISTED).map(describe), ...rest] };
  }
  return undefined;
}

function pageText({ document: { body, documentElement } }: Window): string {
  return body?.innerText ?? documentElement.textContent;
}

export function diagnose({ missing, withText }: { missing?: string; withText: boolean }): Diagnosis {
  const text = pageText(window);
  const diagnosis: Diagnosis = {
    error: errorPage(text),
    signIn: signInPage(text),
    path: location.pathname,
    complaints: complaints(),
  };
  if (withText) diagnosis.text = windowAndFrames(window).map(pageText).join('\n').slice(0, MAX_TEXT);
  try {
    if (missing !== undefined) diagnosis.reach = reachOf(missing);
  } catch {
    // The first steps of a path may not be valid alone.
  }
  return diagnosis;
}
