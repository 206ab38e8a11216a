import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { afterAll } from 'vitest';
import { which } from './processes.js';

let browser;
afterAll(() => browser?.close());

/** Opens a page in Chromium. `outside` lists what else it asks of any server, and `errors` what it throws or is refused. */
export async function openPage(address, settings = {}) {
  browser ??= await chromium.launch({
    executablePath: which('chromium'),
    chromiumSandbox: process.getuid() !== 0,
    args: ['--disable-background-networking'],
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...settings });
  const [outside, errors] = [[], []];
  page.on(
    'request',
    (request) => /^(data|file):/.test(request.url()) || request.url() === address || outside.push(request.url()),
  );
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('dialog', (dialog) => (errors.push(dialog.message() || dialog.type()), dialog.accept()));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(address);
  return { page, outside, errors };
}

export function openReport(cwd, name, settings) {
  return openPage(pathToFileURL(path.join(cwd, name)).href, settings);
}

/** Clicks a case's row by its line, and waits for the viewer. */
export async function openRow(page, caseName, line) {
  await page.keyboard.press('Escape');
  const section = page.locator('.case', { has: page.getByRole('heading', { name: caseName, exact: true }) });
  await section.evaluate((details) => (details.open = true));
  await section.locator(`tr[data-row]:has(td:first-child:text-is("${line}"))`).last().click();
  await page.getByRole('listbox').waitFor();
}

/** Calls a function with the document of the snapshot that is shown. */
export function inSnapshot(page, read) {
  return page.evaluate(`(${read})(document.querySelector('.trace-stage iframe').contentDocument)`);
}
