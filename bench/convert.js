// How the time of `convert --observed` grows with its input. It needs no browser: the observations are made up.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const SELENESE = fileURLToPath(new URL('../bin/selenese.js', import.meta.url));
const SIZES = [2000, 20_000];
const STEPS = [
  (number) => ['type', `id=field${number}`, 'text'],
  () => ['click', 'id=save', ''],
  (number) => ['verifyText', `id=note${number}`, 'Saved'],
  () => ['verifyTextPresent', 'Saved', ''],
];

/** One Katalon file, so that all the rows are observed in one file. */
function writeArchive(folder, rowCount, rowsInCase) {
  const rows = Array.from({ length: rowCount }, (_, index) => STEPS[index % STEPS.length](index));
  const tables = Array.from({ length: rowCount / rowsInCase }, (_, number) => {
    const own = rows.slice(number * rowsInCase, (number + 1) * rowsInCase);
    const markup = own.map((cells) => `<tr><td>${cells.join('</td><td>')}</td></tr>\n`).join('');
    return `<table><thead><tr><td colspan="3">Case ${number}</td></tr></thead><tbody>\n${markup}</tbody></table>\n`;
  });
  const element = { tag: 'input', role: 'textbox', attributes: {}, neighbours: {}, place: {} };
  const observed = rows.map(([command, locator], index) => ({
    ...{ file: 'all.krecorder', line: index + 1, command, locator, page: '/', element, others: [] },
    occurrence: index % 2 === 0 ? 0 : Math.floor(index / STEPS.length),
    handling: { matches: 1, isReachable: true, takesTyping: true, label: 'Name' },
  }));
  mkdirSync(folder, { recursive: true });
  writeFileSync(path.join(folder, 'all.krecorder'), tables.join(''));
  writeFileSync(path.join(folder, 'seen.json'), JSON.stringify({ version: 1, rows: observed }));
}

function secondsToConvert(cwd, target, runs) {
  const flags = ['convert', 'all.krecorder', '--to', target, '--observed', 'seen.json', '--out', target, '--force'];
  const times = Array.from({ length: runs }, () => {
    const startedAt = performance.now();
    execFileSync(process.execPath, [SELENESE, ...flags], { cwd });
    return (performance.now() - startedAt) / 1000;
  });
  return times.sort((one, other) => one - other)[Math.floor(runs / 2)];
}

export function benchConvert({ folder, runs }) {
  console.log(
    `\n| convert --observed | ${SIZES.map((size) => `${size} rows`).join(' | ')} | Growth |\n|---|--:|--:|--:|`,
  );
  for (const [shape, rowsInCase] of Object.entries({ 'one case': undefined, 'cases of 20 rows': 20 })) {
    const folders = SIZES.map((size) => path.join(folder, `${shape} ${size}`));
    for (const [index, size] of SIZES.entries()) writeArchive(folders[index], size, rowsInCase ?? size);
    for (const target of ['playwright', 'python', 'java']) {
      const [small, large] = folders.map((cwd) => secondsToConvert(cwd, target, runs));
      console.log(
        `| ${target}, ${shape} | ${small.toFixed(1)} s | ${large.toFixed(1)} s | ${(large / small).toFixed(1)} |`,
      );
    }
  }
}
