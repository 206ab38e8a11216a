// The kinds of extension that were passed from forum to forum. Selenium Core gives each of these cases the same verdict.
import { pages } from './pages.js';

const userExtensions = `
PageBot.prototype.locateElementByWidget = function (name) {
  var view = this.browserbot.getUserWindow();
  return view.document.getElementById(view.registry[name]);
};

(function (root, factory) { root.Tools = factory(); })(this, function () { return { origin: 'extension' }; });
(function () { var root = this; root.Texts = root.Texts || {}; root.Texts.shout = function (text) { return text + '!'; }; })();
(function (window) {
  window.Pointer = { press: function (element) {
    var event = element.ownerDocument.createEvent('MouseEvents');
    event.initMouseEvent('click', true, true, window, 1, 0, 0, 0, 0, false, false, false, false, 0, null);
    element.dispatchEvent(event);
  } };
})(window);
Selenium.prototype.doPress = function (locator) { window.presses = (window.presses || 0) + 1; Pointer.press(this.page().findElement(locator)); };

function Sheet(xml) { this.document = new DOMParser().parseFromString(xml, 'text/xml'); this.lines = this.document.getElementsByTagName('line'); }
Sheet.prototype = {
  at: 0,
  next: function () { this.current = this.lines.item(this.at++); return this.current.getAttribute('town') + this.current.firstChild.nodeValue; }
};
Selenium.prototype.doLoadSheet = function (xml) { sheet = new Sheet(xml); };
Selenium.prototype.getNextLine = function () { return sheet.next(); };

(function () {
  var meters = {};
  function Meter(step) {
    var self = this, total = 0;
    this.calls = 0;
    this.add = function () { self.calls++; total += step; };
    this.read = () => total + ' in ' + this.calls;
  }
  function makeCounter() { var count = 0; return function () { return ++count; }; }
  Selenium.prototype.getTicket = makeCounter();
  Selenium.prototype.doStartMeter = function (name, step) { latestMeter = meters[name] = new Meter(Number(step)); };
  Selenium.prototype.doFeedMeter = function (name) { meters[name].add(); };
  Selenium.prototype.getMeter = function (name) { return meters[name].read(); };
  Selenium.prototype.doLeaveFor = function (page) {
    var wanted = page.toUpperCase(), bot = this.browserbot;
    bot.getCurrentWindow().setTimeout('location = "' + page + '.html"', 50);
    return Selenium.decorateFunctionWithTimeout(function () { return bot.getDocument().title == wanted; }, 5000);
  };
})();

Selenium.prototype.doPlantCounter = function () {
  this.doRunScript('(' + function () { var count = 0; window.next = function () { return ++count; }; } + ')()');
};
var people = (function () {
  var names = ['Ann', 'Bo', 'Cy'], Person = function (name) { this.name = name; };
  this.Maker = function () { this.make = () => new Person(names.shift()); };
  var maker = new this.Maker();
  return { get next() { return maker.make(); } };
})();
Selenium.visits = 0;
var plainWait = Selenium.prototype.doWaitForPageToLoad;
Selenium.prototype.doWaitForPageToLoad = function (time) { Selenium.visits++; return plainWait.call(this, time); };
PageBot.prototype.locateElementByHeading = function (level, inDocument) { return inDocument.querySelector('h' + level); };
PageBot.prototype.locateElementByHeading.prefix = 'level';

var casesBegun = 0;
var plainReset = Selenium.prototype.reset;
Selenium.prototype.reset = function () { plainReset.call(this); storedVars.begun = ++casesBegun; storedVars.trail = ''; };
`;

export const copiedExtensions = {
  pages: {
    ...pages,
    'app.html': `<title>App</title><p id="state">Ready</p><button id="go" onclick="state.textContent = Tools.origin">Go</button>
      <a id="help" href="b.html" target="_blank">Help</a><a id="chat" onclick="window.open('a.html', 'chat')">Chat</a>
      <script>var registry = { status: 'state' }, Tools = { origin: 'application' }, Texts = {};</script>`,
    'frames.html':
      '<frameset cols="*,*"><frame name="menu" src="menu.html"><frame name="work" src="a.html"></frameset>',
    'menu.html': '<a href="b.html" target="work">B</a>',
  },
  files: { 'user-extensions.js': userExtensions },
  flags: ['--extensions', 'user-extensions.js'],
  cases: {
    'a wrapped reset runs as a case starts': `
      verifyExpression | \${begun}\${trail} | 1
      store | left over | trail`,
    'and as the next one does': `verifyExpression | \${begun}\${trail} | 2`,
    'a locator strategy reaches this.browserbot': `
      open | /app.html
      verifyText | widget=status | Ready`,
    "a bundled library exports itself to Selenium's window, and leaves the application's alone": `
      open | /app.html
      verifyEval | Tools.origin + Texts.shout('') + typeof window.Texts.shout + typeof window.Pointer | extension!undefinedundefined
      press | go
      verifyText | state | application
      open | /app.html
      press | go
      verifyEval | presses + typeof window.presses | 2undefined`,
    'a parsed document outlives the page': `
      open | /a.html
      loadSheet | <sheet><line town="Leeds">1</line><line town="York">2</line></sheet>
      verifyNextLine | Leeds1
      getEval | sheet.current.setAttribute('seen', 'yes'); storedVars.towns = sheet.current.attributes
      open | /b.html
      verifyEval | sheet.current === sheet.document.documentElement.firstChild && storedVars.towns[1].nodeValue | yes
      verifyNextLine | York2`,
    'so do closures, which go on sharing their variables': `
      open | /a.html
      startMeter | gas | 5
      feedMeter | gas
      verifyTicket | 1
      open | /b.html
      feedMeter | gas
      verifyTicket | 2
      open | /a.html
      getEval | latestMeter.add()
      verifyMeter | gas | 15 in 3
      leaveFor | b
      verifyTitle | B`,
    "Prototype's hash, and the running case": `
      getEval | prices = $H({ tea: 2, 'iced coffee': 3 })
      open | /a.html
      verifyEval | prices.keys() + ' ' + prices.merge({ tea: 4 }).toQueryString() | tea,iced coffee tea=4&iced%20coffee=3
      verifyEval | prices.collect(function (pair) { return pair.key.length + pair[1] }) | 5,14
      verifyEval | testFrame.getCurrentTestCase().pathname | */case-6.html
      verifyEval | testFrame.getDocument().title | Prototype's hash, and the running case
      verifyEval | new AccessorResult('read').result | read`,
    "an extension's functions keep their text and their names, and its getters run only when asked": `
      open | /a.html
      plantCounter
      verifyEval | window.next() + window.next() | 3
      verifyEval | people.next.name | Ann
      open | /b.html
      verifyEval | var person = people.next; person.constructor.name + ' ' + person.name | Person Bo`,
    'a wrapped wait for a load, a member of Selenium, and a strategy with a prefix': `
      open | /a.html
      click | to-b
      waitForPageToLoad | 5000
      verifyText | level=1 | Page B
      open | /a.html
      verifyEval | Selenium.visits | 1`,
    'waitForPopUp takes the name of a frame': `
      open | /frames.html
      selectFrame | menu
      click | link=B
      waitForPopUp | work | 5000
      selectWindow | name=work
      waitForTitle | B`,
    'a script lists the popups': `
      open | /app.html
      click | help
      waitForCondition | var count = 0; for (var name in selenium.browserbot.openedWindows) count++; count == 1 | 5000
      click | chat
      waitForPopUp | chat | 5000
      storeEval | var all = selenium.browserbot.openedWindows, found; for (var name in all) if (name != 'chat') found = all[name].name; found | help
      getEval | selenium.browserbot.openedWindows.chat.close()
      verifyTitle | App
      selectWindow | \${help}
      waitForTitle | B
      close`,
  },
};
