import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const catalogue = times(
  100,
  (n) => `<tr><td>Book ${n}</td><td>${n * 7}</td><td><a href="#b${n}">About ${n}</a></td></tr>`,
).join('');

function page(title, body) {
  return `<!doctype html><meta charset="utf-8"><title>${title}</title><link rel="icon" href="data:,"><h1>${title}</h1>
<a href="home.html">Home</a> <a href="borrow.html">Borrow</a>${body}<table id="books">${catalogue}</table>`;
}

export const PAGES = {
  'home.html': page('Library', '<p id="greeting">Good morning</p>'),
  'borrow.html': page(
    'Borrow',
    `<form action="receipt.html"><input id="reader" name="reader"><input name="branch">
    <select id="weeks"><option>1<option>2<option>3</select><button type="button" id="more" onclick="copies.textContent++">More</button>
    <span id="copies">0</span><input type="submit" value="Borrow"></form>`,
  ),
  'receipt.html': page(
    'Receipt',
    `<p id="receipt"></p><script>receipt.textContent = new URLSearchParams(location.search).get('reader')</script>`,
  ),
  // The next row notes how long after the change it ran.
  'wait.html': `<button id="start" onclick="state.textContent = 'busy'; setTimeout(() => { state.textContent = 'ready'; window.at = performance.now() }, 30 + Math.random() * 50)"></button>
    <button id="stop" onclick="(window.delays ??= []).push(performance.now() - at)"></button><p id="state"></p>`,
};

/** Nine rows: four actions and five checks. */
function fillForm(n, copies) {
  return [
    ['type', 'id=reader', `Reader ${n}`],
    ['verifyValue', 'reader', `Reader ${n}`],
    ['type', 'name=branch', `Branch ${n}`],
    ['select', 'id=weeks', `label=${(n % 3) + 1}`],
    ['click', 'css=#more'],
    ['verifyText', 'id=copies', String(copies)],
    ['waitForElementPresent', `link=About ${n % 100}`],
    ['assertText', `//table[@id='books']//tr[${(n % 100) + 1}]/td[2]`, String((n % 100) * 7)],
    ['verifyTextPresent', `Book ${n % 100}`],
  ];
}

function rows(rounds) {
  return [['open', '/borrow.html'], ...times(rounds, (n) => fillForm(n, n + 1)).flat()];
}

/** 26 rows, four of which load a page. */
function journey(n) {
  return [
    ['open', '/home.html'],
    ['assertTitle', 'Library'],
    ['clickAndWait', 'link=Borrow'],
    ...fillForm(n, 1),
    ...fillForm(n + 1, 2),
    ['clickAndWait', "//input[@value='Borrow']"],
    ['verifyText', 'id=receipt', `Reader ${n + 1}`],
    ['assertTitle', 'Receipt'],
    ['clickAndWait', 'link=Home'],
    ['verifyText', 'id=greeting', 'Good morning'],
  ];
}

const padded = (steps) => steps.flatMap((step) => (/^(open|click)/.test(step[0]) ? [step, ['pause', '1000']] : [step]));
const waits = times(50, () => [
  ['click', 'id=start'],
  ['waitForText', 'id=state', 'ready'],
  ['click', 'id=stop'],
]).flat();

/** Each workload is a list of cases, and each case a list of rows. */
export const WORKLOADS = {
  'one-row': [[['open', '/home.html']]],
  rows: [rows(111)],
  journeys: times(20, journey),
  'rows-x10': [rows(1110)],
  'journeys-x10': times(200, journey),
  'thousand-cases': times(1000, (n) => [['open', '/borrow.html'], ...fillForm(n, 1)]),
  pauses: times(4, (n) => padded(journey(n))),
  waits: [
    [
      ['open', '/wait.html'],
      ...waits,
      ['storeEval', 'window.delays.map(Math.round).join()', 'delays'],
      ['echo', 'delays ${delays}'],
    ],
  ],
  archive: times(1500, (n) => [...journey(n), ...fillForm(n, 1).slice(0, 8)]),
};

/** selenese-runner-java takes no case without this. */
const BASE = '<link rel="selenium.base" href="http://localhost/">';

/** Writes a workload as `NAME/suite.html` and its cases. */
export function writeWorkload(root, name) {
  const folder = path.join(root, name);
  const table = (title, body, id = '') =>
    `<html><head>${id ? '' : BASE}<title>${title}</title></head><body><table id="${id}"><thead><tr><td>${title}</td></tr></thead>\n<tbody>${body.join('\n')}</tbody></table></body></html>`;
  mkdirSync(folder, { recursive: true });
  const links = WORKLOADS[name].map((steps, n) => {
    const body = steps.map(
      ([command, target, value = '']) => `<tr><td>${command}</td><td>${target}</td><td>${value}</td></tr>`,
    );
    writeFileSync(path.join(folder, `case-${n}.html`), table(`case-${n}`, body));
    return `<tr><td><a href="case-${n}.html">case-${n}</a></td></tr>`;
  });
  writeFileSync(path.join(folder, 'suite.html'), table(name, links, 'suiteTable'));
}
