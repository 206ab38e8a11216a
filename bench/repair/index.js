// Breaks locators on several pages by seeded changes, and counts what `selenese repair` makes of each.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from '@playwright/test';
import { drift } from './drift.js';
import { loadPages } from './pages.js';

const BIN = fileURLToPath(new URL('../../bin/selenese.js', import.meta.url));
const STAY = `<script>addEventListener('click', (event) => event.preventDefault(), true)</script>`;

async function makeBreaks({ browser, flags, folder, seed, perApplication }) {
  const maker = await chromium.launch({
    executablePath: browser,
    args: flags.filter((flag) => /sandbox|background/.test(flag)),
  });
  const tab = await maker.newPage();
  const breaks = [];
  for (const { name, pages } of await loadPages(tab, folder)) {
    if (pages.length === 0) console.log(`${name} is left out. It needs Debian's adminer, php-cli and php-sqlite3.`);
    await tab.goto('about:blank');
    for (let choice = 0, made = 0; pages.length > 0 && made < perApplication; choice++) {
      // Changes are drawn until one breaks the locator. Otherwise positions, which break easily, would crowd out the rest.
      let broken;
      for (let attempt = 0; !broken && attempt < 20; attempt++) {
        await tab.setContent(pages[choice % pages.length]);
        broken = await tab.evaluate(drift, [seed * 100_000 + choice, attempt]);
      }
      if (!broken) continue;
      breaks.push({ ...broken, application: name, number: breaks.length });
      made++;
    }
  }
  await maker.close();
  return breaks;
}

const pipeRow = (...cells) => `|${cells.map((cell) => cell.replaceAll('|', '\\|')).join('|')}|\n`;

function writeCases(folder, name, cases) {
  mkdirSync(path.join(folder, name), { recursive: true });
  for (const [file, number, row] of cases)
    writeFileSync(path.join(folder, name, `${file}.sel`), pipeRow('open', `/${number}.html`, '') + pipeRow(...row));
  // One suite shares one browser state, which is quicker than one for each.
  const links = cases.map(([file]) => `<tr><td><a href="${name}/${file}.sel">${file}</a></td></tr>`);
  writeFileSync(path.join(folder, `${name}.html`), `<table id="suiteTable">${links.join('\n')}</table>`);
}

function outcomeOf(broken, { edits, questions }, isRight) {
  const isOwn = ({ file }) => path.basename(file, '.sel') === String(broken.number);
  const [edit, question] = [edits.find(isOwn), questions.find((one) => [one, ...one.also].some(isOwn))];
  if (edit) return { outcome: isRight(broken) ? 'right' : 'wrong', detail: `${edit.to}: ${edit.reason}` };
  const [first] = question?.candidates ?? [];
  return { outcome: question ? 'asked' : 'unnoticed', detail: first ? `${first.to}: ${first.reason}` : '' };
}

function figuresOf(results) {
  const count = (some, outcome) => some.filter((one) => one.outcome === outcome).length;
  const [kept, removed] = [false, true].map((isRemoved) => results.filter((one) => one.isRemoved === isRemoved));
  return {
    breaks: kept.length,
    right: count(kept, 'right'),
    'right %': Math.round((100 * count(kept, 'right')) / kept.length),
    asked: count(kept, 'asked'),
    unnoticed: count(kept, 'unnoticed'),
    removed: removed.length,
    wrong: count(results, 'wrong'),
  };
}

/** Prints a table for each way to repair. With `isVerbose`, it also lists each break that was not mended. */
export async function benchRepair(setting) {
  const { browser, folder, isVerbose } = setting;
  mkdirSync(folder, { recursive: true });
  const breaks = await makeBreaks(setting);
  for (const side of ['before', 'after']) {
    mkdirSync(path.join(folder, side));
    for (const broken of breaks)
      writeFileSync(
        path.join(folder, side, `${broken.number}.html`),
        `<!doctype html><meta charset="utf-8">${broken[side]}${STAY}`,
      );
  }
  writeCases(
    folder,
    'cases',
    breaks.map(({ number, command, locator, value }) => [number, number, [command, locator, value]]),
  );

  function selenese(subcommand, ...flags) {
    const results = `${subcommand}.json`;
    spawnSync(process.execPath, [BIN, subcommand, ...flags, '--browser-path', browser, '--json', results], {
      cwd: folder,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    return JSON.parse(readFileSync(path.join(folder, results), 'utf8'));
  }

  if (!selenese('run', 'cases.html', '--serve', 'before', '--observe', 'seen.json').passed)
    throw new Error('A case fails on the page before its change');
  for (const [title, flags] of Object.entries({
    'from the locator alone': [],
    'with observations': ['--observed', 'seen.json'],
  })) {
    const findings = selenese('repair', 'cases.html', '--serve', 'after', ...flags);
    const numberOf = ({ file }) => path.basename(file, '.sel');
    writeCases(
      folder,
      'proofs',
      findings.edits.map((edit) => [
        numberOf(edit),
        numberOf(edit),
        ['assertAttribute', `${edit.to}@data-truth`, 'yes'],
      ]),
    );
    const proofs = selenese('run', 'proofs.html', '--serve', 'after').suites[0].cases;
    const isRight = ({ number }) => proofs.some(({ name, status }) => name === String(number) && status === 'passed');
    const results = breaks.map((broken) => ({ ...broken, ...outcomeOf(broken, findings, isRight) }));

    const names = [...new Set(results.map(({ application }) => application))];
    const rows = names.map((name) => [name, figuresOf(results.filter(({ application }) => application === name))]);
    console.log(`\nrepair, ${title}`);
    console.table(
      Object.fromEntries([
        ...rows,
        ['all', figuresOf(results)],
        ['all but positions', figuresOf(results.filter(({ locator }) => !/^\/\/(body|\*)/.test(locator)))],
      ]),
    );
    for (const { number, outcome, isRemoved, locator, changes, detail } of results) {
      const isMiss = outcome !== 'right' && !isRemoved;
      if (outcome === 'wrong' || (isVerbose && isMiss))
        console.log(`${number} ${outcome}: ${locator} (${changes.join(', ')}) ${detail}`);
    }
  }
}
