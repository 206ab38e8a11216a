import { action, assertion, boolean, group, value } from './declare.js';
import type { Traits } from './traits.js';

/** Selenium Core passes a negated check whose element is missing. These accessors have no such past. */
const STRICT: Traits = { strict: true };
const OF_ELEMENT: Traits = { ...STRICT, takesAll: 'locator' };
const OF_ATTRIBUTE: Traits = { ...STRICT, takesAll: 'attributeLocator' };
const RIGS: Traits = { rigsPage: true };
const OF_DOWNLOAD: Traits = { ...STRICT, needs: 'downloads' };

/** Commands that Selenium Core never had. */
export const modernCommands = [
  ...group('Navigation', [
    action('goForward', [], 'Goes forward one page in the history.', { navigation: 'history', needsPage: true }),
  ]),
  ...group('Mouse', [
    action('hover', ['locator'], 'Moves the real pointer over an element, so that `:hover` applies.', {
      input: 'mouse',
    }),
    action('scrollTo', ['locatorOrOffset'], 'Scrolls an element into view, or the page to `x,y`.'),
  ]),
  ...group('Keyboard', [
    action(
      'pressKey',
      ['keyOrLocator', 'key?'],
      'Presses a real key, such as `Escape` or `Control+a`. A locator before it takes the focus.',
      { input: 'keyboard' },
    ),
  ]),
  ...group('Style and properties', [
    action('setAttribute', ['attributeLocator', 'text?'], 'Sets the attribute at `locator@name`.', RIGS),
    action('removeAttribute', ['attributeLocator'], 'Removes the attribute at `locator@name`.', RIGS),
    action(
      'setProperty',
      ['attributeLocator', 'text?'],
      'Sets the DOM property at `locator@name`. A boolean or number keeps its type.',
      RIGS,
    ),
    action('setCss', ['attributeLocator', 'text?'], 'Sets the inline style at `locator@name`.', RIGS),
    value(
      'Css',
      ['attributeLocator'],
      'The computed style at `locator@name` or `locator@name::before`. Colours match in any notation.',
      { ...OF_ATTRIBUTE, compares: 'style' },
    ),
    value(
      'Property',
      ['attributeLocator'],
      'The DOM property at `locator@name`. The name may have dots.',
      OF_ATTRIBUTE,
    ),
    value('WindowProperty', ['name'], 'A property of `window`, such as `innerWidth` or `location.hash`.', STRICT),
    value('DocumentProperty', ['name'], 'A property of `document`.', STRICT),
  ]),
  ...group('Elements', [
    value('ElementCount', ['locator'], 'How many elements a locator of any kind matches.', { ...STRICT, counts: true }),
  ]),
  ...group('Comparing elements', [
    boolean('SameText', ['locator', 'otherLocator'], 'Whether two elements have the same text.', OF_ELEMENT),
    boolean(
      'SameAttribute',
      ['attributeLocator', 'otherLocator'],
      'Whether another element has the same attribute as `locator@name`.',
      OF_ATTRIBUTE,
    ),
    boolean(
      'SameCss',
      ['attributeLocator', 'otherLocator'],
      'Whether another element has the same computed style as `locator@name`.',
      OF_ATTRIBUTE,
    ),
    boolean(
      'SameProperty',
      ['attributeLocator', 'otherLocator'],
      'Whether another element has the same property as `locator@name`.',
      OF_ATTRIBUTE,
    ),
    boolean(
      'SameSize',
      ['locator', 'otherLocator'],
      'Whether two elements are of one size. `locator@width` or `@height` compares that alone.',
      OF_ELEMENT,
    ),
    boolean(
      'SamePosition',
      ['locator', 'otherLocator'],
      'Whether two elements are in one place. `locator@x` or `@y` compares that alone.',
      OF_ELEMENT,
    ),
  ]),
  ...group('Downloads', [
    value('DownloadName', [], 'The file name of the latest download. It waits for one.', OF_DOWNLOAD),
    value('DownloadText', [], 'The text of the latest download. It waits for one.', OF_DOWNLOAD),
  ]),
  ...group('Network', [
    value('ResponseStatus', [], 'The HTTP status of the document.', STRICT),
    value('ResponseMime', [], 'The MIME type of the document.', STRICT),
    value('RequestCount', ['urlPattern'], 'How many requests since the case began fit a URL pattern.', {
      ...STRICT,
      needs: 'traffic',
    }),
    value('ResponseHeader', ['name'], 'A response header of the document.', { needs: 'traffic' }),
    action('blockRequests', ['urlPattern'], 'Makes requests that fit a URL pattern fail.', {
      ...RIGS,
      needs: 'network',
    }),
    action('stubRequests', ['urlPattern', 'body?'], 'Answers requests that fit a URL pattern with this body.', {
      ...RIGS,
      needs: 'network',
    }),
    action(
      'addRequestHeader',
      ['name', 'text?'],
      'Adds a header to every request. `Name: value` in one cell works too.',
      { needs: 'network' },
    ),
  ]),
  ...group('Cookies', [
    action('restartSession', [], 'Drops session cookies and keeps lasting ones, as closing the browser does.', {
      needs: 'network',
    }),
  ]),
  ...group('Storage', [
    action('setLocalStorage', ['key', 'text?'], 'Sets an item of `localStorage`.', RIGS),
    action('setSessionStorage', ['key', 'text?'], 'Sets an item of `sessionStorage`.', RIGS),
    value(
      'LocalStorage',
      ['key'],
      'An item of `localStorage`. `assertNotLocalStorage` with `*` checks that there is none.',
    ),
    value('SessionStorage', ['key'], 'An item of `sessionStorage`.'),
  ]),
  ...group('Devices', [
    action('setWindowSize', ['size'], 'Sets the viewport to a size such as `500x400`.'),
    action(
      'emulateDevice',
      ['device'],
      'Takes the screen, touch and user agent of a device such as `iPhone 14`, or `none`.',
      { needs: 'emulation' },
    ),
    action('setDevicePixelRatio', ['ratio'], 'Sets `devicePixelRatio`.', { needs: 'emulation' }),
    action('setFontSize', ['pixels'], "Sets the browser's default font size.", { needs: 'emulation' }),
    action(
      'setGeolocation',
      ['coordinates'],
      'Puts the browser at `latitude,longitude`, and lets pages ask for that.',
      { needs: 'emulation' },
    ),
    action('grantPermissions', ['names'], 'Grants permissions such as `geolocation, notifications`.', {
      needs: 'emulation',
    }),
    action('denyPermissions', ['names'], 'Denies permissions.', { needs: 'emulation' }),
    action(
      'setJavaScriptEnabled',
      ['flag'],
      "Turns the page's scripts on (`true`) or off (`false`). Rows still work.",
      { needs: 'emulation' },
    ),
  ]),
  ...group('Screenshots', [
    assertion(
      'Screenshot',
      ['baseline', 'locator?'],
      'The page, or one element, looks like a stored picture: `NAME` or `NAME, tolerance=0.5%`.',
    ),
  ]),
  ...group('The run', [
    action(
      'expectFailure',
      ['text?'],
      'Marks the rest of the case as known to fail, with the reason. The case fails if it passes.',
      { excusesFailure: true },
    ),
  ]),
];
