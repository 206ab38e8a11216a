import { createRequire } from 'node:module';

// `import` would first scan each of these CommonJS files for its exports, while the browser waits to be asked for.
const require = createRequire(import.meta.url);

type Selenium = typeof import('selenium-webdriver');

export const { Executor, HttpClient } =
  require('selenium-webdriver/http') as typeof import('selenium-webdriver/http.js');
export const { Command } =
  require('selenium-webdriver/lib/command') as typeof import('selenium-webdriver/lib/command.js');
export const Socket = require('ws') as typeof import('ws').WebSocket;

/** These take longer to load than a page does, and most runs over DevTools never need them. */
export function clientClasses(): Pick<Selenium, 'By' | 'WebDriver' | 'WebElement'> {
  const { WebDriver, WebElement } = require('selenium-webdriver/lib/webdriver') as Selenium;
  const { By } = require('selenium-webdriver/lib/by') as Selenium;
  return { By, WebDriver, WebElement };
}
