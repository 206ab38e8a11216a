import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from '@playwright/test';
import { onTestFinished } from 'vitest';
import { BIN, start, until } from './processes.js';
import { openPage } from './viewer.js';

/** Waits for what it expects of the page. The limit only catches a hang. */
export const see = expect.configure({ timeout: 60_000 });

/** Starts `selenese ui` with no display, unless `env` gives one. It is ended with the test. */
export async function startWindow(flags, cwd, { env, command = [process.execPath, BIN] } = {}) {
  const [program, ...before] = command;
  const running = start(program, [...before, 'ui', ...flags, '--no-open'], {
    cwd,
    env: { DISPLAY: undefined, ...env },
  });
  onTestFinished(() => (running.child.kill('SIGTERM'), running.ended));
  await until(
    () => /token=\S+\n/.test(running.stdout),
    () => running.output,
  );
  return Object.assign(running, { address: /http\S+/.exec(running.stdout)[0] });
}

/** A tab of the window, with the ways in which a person uses it. */
export async function openTab(address, settings) {
  const { page, outside, errors } = await openPage(address, settings);
  onTestFinished(() => page.close());
  const button = (name) => page.getByRole('button', { name, exact: true });
  const rows = page.getByRole('listbox', { name: 'Rows' });
  const row = (text) => rows.getByRole('option').filter({ hasText: text });
  const snapshot = page.frameLocator('.paper > iframe');
  const tab = { page, outside, errors, button, row, snapshot };
  return Object.assign(tab, {
    status: page.locator('header .status'),
    panel: page.getByRole('tabpanel'),
    field: (name) => page.getByLabel(name, { exact: true }),
    press: (name) => button(name).click(),
    choose: (name) =>
      page.getByRole(/^(Row|Log|Variables|Results|Changes)$/.test(name) ? 'tab' : 'treeitem', { name }).click(),
    fromMenu: (name) => page.getByRole('menu').getByText(name).click(),
    /** As `command | target | value`, without the line at the end. */
    hasRows: (expected) =>
      see
        .poll(() =>
          rows.evaluate((list) =>
            [...list.querySelectorAll('[role=option]')].slice(0, -1).map((option) =>
              [...option.querySelectorAll('.command, .target, .value, .prose')]
                .map((cell) => cell.textContent)
                .filter(Boolean)
                .join(' | '),
            ),
          ),
        )
        .toEqual(expected.split('\n').map((line) => line.trim())),
    /** The snapshot is scaled, so the real pointer is aimed at where its element shows. */
    async clickInSnapshot(selector, options) {
      const place = await snapshot.locator(selector).evaluate((element) => {
        const frame = element.ownerDocument.defaultView.frameElement;
        const [inner, outer] = [element.getBoundingClientRect(), frame.getBoundingClientRect()];
        const scale = outer.width / frame.offsetWidth;
        return [outer.x + (inner.x + inner.width / 2) * scale, outer.y + (inner.y + inner.height / 2) * scale];
      });
      await page.mouse.click(...place, options);
    },
    async accessibilityFaults() {
      await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core'), 'utf8'));
      const { violations } = await page.evaluate('axe.run({ exclude: ["iframe"] }, { iframes: false })');
      return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
    },
  });
}

export async function openWindow(flags, cwd, options = {}) {
  const running = await startWindow(flags, cwd, options);
  return { running, ...(await openTab(running.address, options.settings)) };
}
