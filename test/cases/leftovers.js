import { pages } from './pages.js';

const oldExtensions = `
var Greeter = Class.create();
Greeter.prototype = { initialize: function (name) { this.name = name; } };
Object.extend(Greeter.prototype, { greet: function () { return 'Hello ' + this.name; } });
Selenium.prototype.getGreeting = function (name) { return new Greeter(name).greet(); };

Selenium.prototype.getSizzled = function (selector) {
  return Sizzle(selector, this.browserbot.getDocument()).map(function (item) { return getText(item); }).join('+');
};
Selenium.prototype.getIds = function (path) {
  return $A(eval_xpath(path, this.browserbot.getDocument())).pluck('id').without('second').join('+');
};
PatternMatcher.strategies.starts = function (start) {
  this.matches = function (actual) { return actual.indexOf(start) === 0; };
};
Selenium.prototype.doShiftClick = function (locator) {
  this.browserbot.shiftKeyDown = true;
  this.doClick(locator);
  this.browserbot.shiftKeyDown = false;
};
Selenium.prototype.doLeave = function (locator) { core.events.fire(this.browserbot.findElement(locator), 'blur'); };
`;

const XHTML = `<html xmlns="http://www.w3.org/1999/xhtml"><head><title>Strict</title></head><body>
  <a href="#home">Home</a><input id="field"/><select id="list"><option>a</option><option>b</option></select></body></html>`;

/** What old tests and extensions lean on beside Selenium Core's commands. It gives each row the same verdict. */
export const leftovers = {
  files: { 'user-extensions.js': oldExtensions },
  flags: ['--extensions', 'user-extensions.js'],
  pages: {
    ...pages,
    'strict.xhtml': XHTML,
    'quotes.html': `<p><a onclick="go('home')">Home</a><a onclick='go("away")'>Away</a></p>`,
    'offline.html': `<p id="state"></p><script>
      navigator.serviceWorker.register('worker.js').then(() => navigator.serviceWorker.ready).then(() => state.textContent = 'ready')</script>`,
    'worker.js': "addEventListener('fetch', () => {});",
  },
  cases: {
    'classes, Sizzle and the methods of Prototype': `
      open | /text.html
      verifyGreeting | Sam | Hello Sam
      verifySizzled | li:gt(0) | Pear+Plum
      verifyIds | //li | first+third
      verifyEval | typeof window.Class + typeof window.Sizzle | undefinedundefined`,
    'a kind of pattern from an extension': `
      open | /text.html
      verifyText | first | starts:App
      verifyNotText | first | starts:ple
      verifyText | first | starts:ple => failed: Actual value 'Apple' did not match 'starts:ple'
      verifyNotText | first | starts:App => failed: Actual value 'Apple' did match 'starts:App'`,
    'modifier keys and events from an extension': `
      open | /events.html
      shiftClick | pad
      click | pad
      leave | field
      verifyEval | window.taken() | click+shift click blur`,
    'quotes within the quotes of a CSS selector': `
      open | /quotes.html
      verifyText | css=a[onclick="go('home')"] | Home
      verifyText | css=p a[onclick='go("away")']:first | Away
      verifyElementNotPresent | css=a[onclick="go('away')"]`,
    'an element in a variable works on its own page': `
      open | /form.html
      storeEval | selenium.browserbot.findElement('fruit') | list
      verifyEval | selenium.optionLocatorFactory.fromLocatorString('label=Quince').findOption(storedVars.list).value | q
      verifyEval | selenium.findEffectiveStyleProperty(storedVars.list, 'display').gsub('-', ' ') | inline block`,
    'an XHTML page': `
      open | /strict.xhtml
      click | link=Home
      type | field | pear
      select | list | b
      verifyValue | field | pear
      verifySelectedLabel | list | b
      verifyTextPresent | Home`,
    "a script's alert is queued": `
      open | /a.html
      getEval | window.alert('Hello')
      verifyAlert | Hello`,
    'a page with a service worker': `
      open | /offline.html
      waitForText | state | ready
      refreshAndWait
      waitForText | state | ready`,
  },
};
