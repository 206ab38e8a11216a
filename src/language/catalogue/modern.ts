import { type CommandDeclaration, declare } from './types.js';

const CHROMIUM = ' Needs DevTools.';

/** Selenium Core passes a negated check whose element is missing. These accessors have no such past. */
function strict(declarations: CommandDeclaration[]): CommandDeclaration[] {
  return declarations.map((declaration) => ({ ...declaration, strict: true }));
}

/** Commands that Selenium Core never had. */
export const modernCommands = [
  ...declare('action', 'Navigation', { 'goForward()': 'Goes forward one page in the history.' }),
  ...declare('action', 'Mouse', {
    'hover(locator)': 'Moves the real pointer over an element, so that `:hover` applies.',
    'scrollTo(locatorOrOffset)': 'Scrolls an element into view, or the page to `x,y`.',
  }),
  ...declare('action', 'Keyboard', {
    'pressKey(keyOrLocator, key?)':
      'Presses a real key, such as `Escape` or `Control+a`. A locator before it takes the focus.',
  }),
  ...declare('action', 'Style and properties', {
    'setAttribute(attributeLocator, text?)': 'Sets the attribute at `locator@name`.',
    'removeAttribute(attributeLocator)': 'Removes the attribute at `locator@name`.',
    'setProperty(attributeLocator, text?)':
      'Sets the DOM property at `locator@name`. A boolean or number keeps its type.',
    'setCss(attributeLocator, text?)': 'Sets the inline style at `locator@name`.',
  }),
  ...strict([
    ...declare('value', 'Style and properties', {
      'Css(attributeLocator)':
        'The computed style at `locator@name` or `locator@name::before`. Colours match in any notation.',
      'Property(attributeLocator)': 'The DOM property at `locator@name`. The name may have dots.',
      'WindowProperty(name)': 'A property of `window`, such as `innerWidth` or `location.hash`.',
      'DocumentProperty(name)': 'A property of `document`.',
    }),
    ...declare('value', 'Elements', { 'ElementCount(locator)': 'How many elements a locator of any kind matches.' }),
    ...declare('boolean', 'Comparing elements', {
      'SameText(locator, otherLocator)': 'Whether two elements have the same text.',
      'SameAttribute(attributeLocator, otherLocator)':
        'Whether another element has the same attribute as `locator@name`.',
      'SameCss(attributeLocator, otherLocator)':
        'Whether another element has the same computed style as `locator@name`.',
      'SameProperty(attributeLocator, otherLocator)':
        'Whether another element has the same property as `locator@name`.',
      'SameSize(locator, otherLocator)':
        'Whether two elements are of one size. `locator@width` or `@height` compares that alone.',
      'SamePosition(locator, otherLocator)':
        'Whether two elements are in one place. `locator@x` or `@y` compares that alone.',
    }),
    ...declare('value', 'Network', {
      'ResponseStatus()': 'The HTTP status of the document.',
      'ResponseMime()': 'The MIME type of the document.',
      'RequestCount(urlPattern)': `How many requests since the case began fit a URL pattern.${CHROMIUM}`,
    }),
  ]),
  ...declare('value', 'Network', { 'ResponseHeader(name)': `A response header of the document.${CHROMIUM}` }),
  ...declare('action', 'Network', {
    'blockRequests(urlPattern)': `Makes requests that fit a URL pattern fail.${CHROMIUM}`,
    'stubRequests(urlPattern, body?)': `Answers requests that fit a URL pattern with this body.${CHROMIUM}`,
    'addRequestHeader(name, text?)': `Adds a header to every request. \`Name: value\` in one cell works too.${CHROMIUM}`,
  }),
  ...declare('action', 'Cookies', {
    'restartSession()': `Drops session cookies and keeps lasting ones, as closing the browser does.${CHROMIUM}`,
  }),
  ...declare('action', 'Storage', {
    'setLocalStorage(key, text?)': 'Sets an item of `localStorage`.',
    'setSessionStorage(key, text?)': 'Sets an item of `sessionStorage`.',
  }),
  ...declare('value', 'Storage', {
    'LocalStorage(key)': 'An item of `localStorage`. `assertNotLocalStorage` with `*` checks that there is none.',
    'SessionStorage(key)': 'An item of `sessionStorage`.',
  }),
  ...declare('action', 'Devices', {
    'setWindowSize(size)': 'Sets the viewport to a size such as `500x400`.',
    'emulateDevice(device)': `Takes the screen, touch and user agent of a device such as \`iPhone 14\`, or \`none\`.${CHROMIUM}`,
    'setDevicePixelRatio(ratio)': `Sets \`devicePixelRatio\`.${CHROMIUM}`,
    'setFontSize(pixels)': `Sets the browser's default font size.${CHROMIUM}`,
    'setGeolocation(coordinates)': `Puts the browser at \`latitude,longitude\`, and lets pages ask for that.${CHROMIUM}`,
    'grantPermissions(names)': `Grants permissions such as \`geolocation, notifications\`.${CHROMIUM}`,
    'denyPermissions(names)': `Denies permissions.${CHROMIUM}`,
    'setJavaScriptEnabled(flag)': `Turns the page's scripts on (\`true\`) or off (\`false\`). Rows still work.${CHROMIUM}`,
  }),
  ...declare('assertion', 'Screenshots', {
    'Screenshot(baseline, locator?)':
      'The page, or one element, looks like a stored picture: `NAME` or `NAME, tolerance=0.5%`.',
  }),
  ...declare('action', 'The run', {
    'expectFailure(text?)':
      'Marks the rest of the case as known to fail, with the reason. The case fails if it passes.',
  }),
];
