// How soon the window opens a large archive, and how long its page stands still over a long case.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';

const BIN = fileURLToPath(new URL('../bin/selenese.js', import.meta.url));
const [CASES, ROWS_OF_A_CASE, ROWS] = [1500, 30, 5000];

function caseOf(count) {
  const row = (at) => `<tr>\n\t<td>type</td>\n\t<td>id=field${at}</td>\n\t<td>text ${at}</td>\n</tr>\n`;
  const rows = Array.from({ length: count }, (_, at) => row(at)).join('');
  return `<html><head><link rel="selenium.base" href="http://localhost/"></head><body><table><tbody>\n${rows}</tbody></table></body></html>\n`;
}

function writeArchive(folder) {
  mkdirSync(folder, { recursive: true });
  const names = Array.from({ length: CASES }, (_, at) => `case${at}.html`);
  for (const name of names) writeFileSync(path.join(folder, name), caseOf(ROWS_OF_A_CASE));
  const links = names.map((name) => `<tr><td><a href="${name}">${name}</a></td></tr>\n`);
  writeFileSync(path.join(folder, 'suite.html'), `<table id="suiteTable">\n${links.join('')}</table>\n`);
}

/** Gives what `use` gives, and the time from the start of the process until the first case's rows show. */
async function inWindow(browser, target, use = () => ({})) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const startedAt = performance.now();
  const child = spawn(process.execPath, [BIN, 'ui', target, '--no-open'], { cwd: path.dirname(target) });
  const [output] = await once(child.stdout, 'data');
  await page.goto(/http\S+/.exec(output)[0]);
  await page.locator('#rows .command').first().waitFor();
  const figures = { 'open (ms)': performance.now() - startedAt, ...(await use(page)) };
  await page.close();
  child.kill();
  await once(child, 'exit');
  return figures;
}

/** The longest time between two frames while `work` goes on. */
async function longestPause(page, work) {
  await page.evaluate(`window.longest = 0; window.last = performance.now();
    window.watch ??= requestAnimationFrame(function note() {
      longest = Math.max(longest, performance.now() - last); last = performance.now(); requestAnimationFrame(note);
    })`);
  await work();
  return page.evaluate('longest');
}

async function scrollAndEdit(page) {
  const press = (key) => page.keyboard.press(key);
  await page.locator('#rows-3').click();
  const scrolling = await longestPause(page, async () => {
    for (let turn = 0; turn < 100; turn++) await page.mouse.wheel(0, 1200);
    for (const key of ['End', 'Home', ...Array(30).fill('PageDown')]) await press(key);
  });
  const confirmations = [];
  const edit = async (keys) => {
    const [save, startedAt] = [page.getByRole('button', { name: /^Save/ }), performance.now()];
    const before = await save.innerText();
    for (const key of keys) await press(key);
    await save.filter({ hasNotText: new RegExp(`^${before}$`) }).waitFor();
    confirmations.push(performance.now() - startedAt);
    await press('PageDown');
  };
  const editing = await longestPause(page, async () => {
    for (let turn = 0; turn < 3; turn++) {
      await page.locator('#value').pressSequentially('changed');
      for (const keys of [['Enter'], ['Delete'], ['Alt+ArrowUp'], ['Control+c', 'Control+v']]) await edit(keys);
    }
  });
  return { 'pause, scrolling': scrolling, 'pause, editing': editing, 'edit confirmed': Math.max(...confirmations) };
}

export async function benchWindow({ folder, browser: executablePath, runs }) {
  const [archive, long] = [path.join(folder, 'archive'), path.join(folder, 'long.html')];
  writeArchive(archive);
  writeFileSync(long, caseOf(ROWS));
  const launching = { executablePath, chromiumSandbox: process.getuid?.() !== 0 };
  const browser = await chromium.launch({ ...launching, args: ['--disable-background-networking'] });
  const worstOf = async (...what) => {
    const worst = {};
    for (let run = 0; run < runs; run++)
      for (const [name, figure] of Object.entries(await inWindow(browser, ...what)))
        worst[name] = Math.max(worst[name] ?? 0, Math.round(figure));
    return worst;
  };
  const figures = { [`${CASES} cases`]: await worstOf(archive), [`${ROWS} rows`]: await worstOf(long, scrollAndEdit) };
  await browser.close();
  console.log(`\nthe window, the worst of ${runs} runs`);
  console.table(figures);
}
