import { pages } from './pages.js';

const userExtensions = `
var clicks = 0;
var tally = { names: [], add: function (name) { return this.names.push(name); } };
function shout(text) { return text.toUpperCase(); }

Selenium.prototype.doTypeTwice = function (locator, text) {
  this.page().replaceText(this.page().findElement(locator), text + text);
};
Selenium.prototype.getLoudText = function (locator) { return shout(this.getText(locator)); };
Selenium.prototype.isLong = function (locator) { return this.getText(locator).length > 4; };
Selenium.prototype.assertEmpty = function (locator) { Assert.matches('', this.getValue(locator)); };
Selenium.prototype.doRemember = function (name, variable) { storedVars[variable] = tally.add(name); LOG.info(name); };
Selenium.prototype.doRefuse = function () { throw new SeleniumError('Refused'); };
Selenium.prototype.doVisit = function (page) { this.doOpen('/' + page + '.html'); };
Selenium.prototype.doAwaitTitle = function (title, timeout) {
  var self = this;
  return Selenium.decorateFunctionWithTimeout(function () { return PatternMatcher.matches(title, self.getTitle()); }, timeout);
};
Selenium.prototype.getCss = function () { return 'ours'; };
PageBot.prototype.locateElementByTitled = function (text, inDocument) { return inDocument.querySelector('[title="' + text + '"]'); };

(function () {
  var missed = [];
  const seen = { count: 0 };
  Selenium.prototype.doLookFor = function (locator) { seen.count++; if (!this.isElementPresent(locator)) missed.push(locator); };
  Selenium.prototype.getMissed = function () { return missed + ' of ' + seen.count; };
})();
Selenium.prototype.doGotoIfPresent = function (locator, label) { if (this.isElementPresent(locator)) this.doGotolabel(label); };

var plainClick = Selenium.prototype.doClick;
Selenium.prototype.doClick = function (locator) { clicks++; return plainClick.call(this, locator); };

new RollupManager().addRollupRule({
  name: 'fill',
  getExpandedCommands: function (args) { return [new Command('type', 'name', args.who), new Command('check', 'agree')]; }
});
var map = new UIMap();
map.addPageset({ name: 'shop' });
map.addElement('shop', { name: 'item', args: [{ name: 'n', defaultValues: [1] }], getLocator: function (args) { return '//li[' + (args.n || 1) + ']'; } });
`;

const plugIns = `
var files = Components.classes['@mozilla.org/file/local;1'];
Selenium.prototype.doGotoIf = function () { throw new Error('the plug-in ran'); };
Selenium.prototype.doSaveFile = function () { return Components.classes.x; };
Selenium.prototype.doUseFiles = function () { return files.length; };
editor.treeView.scrollToRow(0);
Selenium.prototype.getAfterwards = function () { return 'defined'; };
`;

export const extensions = {
  pages,
  files: { 'user-extensions.js': userExtensions, 'plug-ins.js': plugIns },
  flags: ['--extensions', 'user-extensions.js', '--extensions', 'plug-ins.js'],
  cases: {
    'actions, accessors and assertions get every form': `
      open | /form.html
      verifyEmpty | note
      typeTwice | note | ab
      verifyValue | note | abab
      verifyEmpty | note => failed: Actual value 'abab' did not match ''
      open | /text.html
      verifyLoudText | first | APPLE
      waitForNotLoudText | first | Apple
      storeLoudText | second | loud
      verifyExpression | \${loud} | PEAR
      verifyLong | first
      verifyLong | second => failed: false
      verifyText | titled=One | Apple
      refuse => error: Refused`,
    'wrappers and state outlive loads': `
      visit | a
      remember | x | count
      clickAndWait | to-b
      clickAndWait | to-a
      remember | y | count
      verifyEval | clicks + tally.names.join('') + storedVars.count | 2xy2
      verifyEval | typeof window.clicks | undefined`,
    "the variables of a function round an extension's code outlive loads too": `
      open | /a.html
      lookFor | none
      open | /b.html
      lookFor | h
      verifyMissed | none of 2`,
    'an extension can jump': `
      gotoIfPresent | h | end
      verifyTitle | never reached
      label | end`,
    'a returned function is polled, across a load too': `
      open | /a.html
      runScript | setTimeout(function () { location = 'b.html' }, 100)
      awaitTitle | B | 5000
      awaitTitle | C | 100 => failed: Timed out after 100ms`,
    'rollups and UI maps': `
      open | /form.html
      rollup | fill | who=Zoe
      verifyValue | name | Zoe
      verifyChecked | agree
      open | /text.html
      verifyText | ui=shop::item(n=2) | Pear
      verifyText | ui=shop::item() | Apple`,
    'an extension wins over a newer built-in command': `verifyCss | anything | ours`,
    'built-in flow control takes over from a plug-in': `
      gotoIf | true | end
      verifyAfterwards | never reached
      label | end
      verifyAfterwards | defined`,
    'a Firefox object fails the row that needs it': `saveFile => error: Components exists only inside old Firefox`,
    'and so does a name that depends on one': `useFiles => error: files was not set at plug-ins.js:2: Components`,
  },
};
