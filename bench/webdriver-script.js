// The rivals that are plain selenium-webdriver programs. `limit` starts a browser with our settings and only loads
// the workload's pages. `plain` does every row the usual way, with the browser's default flags.
// Usage: webdriver-script.js limit|plain WORKLOAD BASE_URL DRIVER CAPABILITIES_JSON
import assert from 'node:assert';
import { By, Capabilities, until } from 'selenium-webdriver';
import { WORKLOADS } from './workloads.js';

const [mode, workload, baseUrl, driverPath, json] = process.argv.slice(2);
const capabilities = new Capabilities(JSON.parse(json));
const { Driver, ServiceBuilder } = (await import(`selenium-webdriver/${capabilities.getBrowserName()}.js`)).default;
const driver = await Driver.createSession(capabilities, new ServiceBuilder(driverPath).build());

function by(locator) {
  const [, strategy = locator.startsWith('//') ? 'xpath' : 'id', query = locator] = /^(\w+)=(.*)/.exec(locator) ?? [];
  return By[strategy === 'link' ? 'linkText' : strategy](query);
}

const find = (locator) => driver.findElement(by(locator));
const checkText = async (target, value) => assert.equal(await find(target).getText(), value);

const PLAIN = {
  open: (target) => driver.get(baseUrl + target),
  click: (target) => find(target).click(),
  async clickAndWait(target) {
    const before = await driver.getTitle();
    await find(target).click();
    await driver.wait(async () => (await driver.getTitle()) !== before, 5000, undefined, 5);
  },
  async type(target, value) {
    const field = await find(target);
    await field.clear();
    await field.sendKeys(value);
  },
  select: (target, value) =>
    find(target)
      .findElement(By.xpath(`option[.='${value.replace('label=', '')}']`))
      .click(),
  verifyValue: async (target, value) => assert.equal(await find(target).getProperty('value'), value),
  verifyText: checkText,
  assertText: checkText,
  assertTitle: async (target) => assert.equal(await driver.getTitle(), target),
  waitForElementPresent: (target) => driver.wait(until.elementLocated(by(target)), 5000),
  verifyTextPresent: async (target) => assert.ok((await find('css=body').getText()).includes(target)),
};

const LOADED_BY = { 'link=Borrow': '/borrow.html', 'link=Home': '/home.html' };
const LIMIT = { open: PLAIN.open, clickAndWait: (target) => PLAIN.open(LOADED_BY[target] ?? '/receipt.html?reader=x') };

try {
  for (const [command, target, value] of WORKLOADS[workload].flat())
    await (mode === 'limit' ? LIMIT : PLAIN)[command]?.(target, value);
} finally {
  await driver.quit();
}
