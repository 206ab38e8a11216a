// Holds each cell of the table in docs/browsers.md to what really happens.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { inflateSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { abilityCases, abilityPages } from '../cases/abilities.js';
import { caseHtml, folder } from '../support/files.js';
import * as processes from '../support/processes.js';
import { startChromedriver, startGrid, startWebKit } from '../support/remotes.js';
import { repair } from '../support/repairs.js';
import { serve } from '../support/server.js';

const { ROOT, lacks, lacksFirefox, lacksJars, runWithReport, selenese, until } = processes;
const SAYS_WHY = /needs (a current )?Chrome|needs DevTools|This browser cannot|this browser hides|Without DevTools/;

const [[, ...columns], , ...lines] = /^\| \| Chromium[^]*?\n\n/m
  .exec(readFileSync(path.join(ROOT, 'docs/browsers.md'), 'utf8'))[0]
  .trim()
  .split('\n')
  .map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );

let env, server, grid;
const gridUrl = () => (grid ??= startGrid({ env }));

const SESSIONS = {
  Chromium: { protocol: 'DevTools', flags: () => ['--browser', 'chrome'] },
  Firefox: { protocol: 'WebDriver BiDi', isMissing: lacksFirefox(), flags: () => ['--browser', 'firefox'] },
  'Remote Chromium': {
    protocol: 'DevTools',
    isMissing: lacksJars('grid'),
    flags: async () => ['--remote-url', await gridUrl()],
  },
  'Remote Chromium, by BiDi': {
    protocol: 'WebDriver BiDi',
    flags: async () => ['--remote-url', await startChromedriver(env)],
  },
  'Remote Firefox': {
    protocol: 'WebDriver BiDi',
    isMissing: lacksJars('grid') || lacksFirefox(),
    flags: async () => ['--remote-url', await gridUrl(), '--browser', 'firefox'],
  },
  'Plain WebDriver': {
    protocol: 'plain WebDriver',
    isMissing: lacks('WebKitWebDriver'),
    flags: async () => [
      '--remote-url',
      await startWebKit(env.DISPLAY),
      '--capabilities',
      '{"browserName": "MiniBrowser"}',
    ],
  },
};

function runRows(rows, flags) {
  return selenese(['t.html', '--base-url', server.url, ...flags], folder({ 't.html': caseHtml(rows) }));
}

async function record(flags) {
  const cwd = folder();
  const file = path.join(cwd, 't.html');
  const drawnBefore = server.requests.length;
  const recorder = processes.startSelenese(['record', `${server.url}/button.html`, '--out', file, ...flags], cwd, env);
  const hasEnded = () => recorder.child.exitCode !== null;
  const hasClick = () => existsSync(file) && readFileSync(file, 'utf8').includes('id=big');
  await until(() => hasEnded() || server.requests.includes('/drawn', drawnBefore));
  await until(async () => {
    await processes.start('xdotool', ['mousemove', '400', '400', 'click', '1', 'sleep', '0.3'], { env }).ended;
    return hasEnded() || hasClick();
  });
  recorder.child.kill('SIGINT');
  return { ...(await recorder.ended), works: hasClick() };
}

/** The lines that need a run of their own. Each gives whether it `works`, and the `output`. */
const OWN_RUNS = {
  async '`--auth`'(flags) {
    const { output, code } = await runRows('open | /guarded.html\nverifyTitle | In', [
      ...flags,
      '--auth',
      'ann:secret',
    ]);
    return { output, works: code === 0 };
  },
  async '`--fail-on-js-error`'(flags) {
    const { output } = await runRows('open | /throws.html\nclick | go', [...flags, '--fail-on-js-error']);
    return { output, works: /FAIL[^]*missing is not defined/.test(output) };
  },
  async '`--fail-on-request-error`'(flags) {
    const { output } = await runRows('open | /broken.html', [...flags, '--fail-on-request-error']);
    return { output, works: /FAIL[^]*none.png \(status 404\)/.test(output) };
  },
  async '`--shorten-pauses`'(flags) {
    const rows = 'open | /late.html\nclick | go\npause | 4000\nverifyText | late | Here';
    const { output } = await runRows(rows, [...flags, '--shorten-pauses']);
    return { output, works: /1 passed.*shortened pauses saved [1-9]/.test(output) };
  },
  async '`--shorten-waits`'(flags) {
    const rows = 'open | /a.html\nsetTimeout | 4000\nwaitForTextPresent | Never';
    const { output } = await runRows(rows, [...flags, '--shorten-waits']);
    return { output, works: output.includes('The wait was cut short') };
  },
  async '`--trace`'(flags) {
    const cwd = folder({ 't.html': caseHtml('open | /a.html\nclickAndWait | id=to-b') });
    const { output, cases } = await runWithReport(
      ['t.html', '--base-url', server.url, '--trace', 'all', ...flags],
      cwd,
    );
    const { rows, nodes } = JSON.parse(inflateSync(Buffer.from(cases[0].trace.data, 'base64')));
    const [before, after] = [rows[1].before, rows[1].after].map(({ page }) => nodes[page][3].url);
    return { output, works: rows[1].before.mark.length > 0 && /a\.html$/.test(before) && /b\.html/.test(after) };
  },
  async '`repair`'(flags) {
    const cwd = folder({ 't.html': caseHtml('open | /a.html\nclickAndWait | id=toB\nverifyTitle | B') });
    const { output, code, editsIn } = await repair(['t.html', '--base-url', server.url, ...flags], cwd);
    return { output, works: code === 0 && editsIn('t').join() === 'id=to-b' };
  },
  '`record`': record,
};

/** Runs the other lines, each as a suite of its own and so in a clean browser. */
async function runAbilityCases(flags) {
  const files = Object.entries(abilityCases).map(([name, rows], index) => [`${index + 10}.html`, caseHtml(rows, name)]);
  const cwd = folder(Object.fromEntries(files));
  const options = ['--base-url', server.url, '--timeout', '10000'];
  const { cases } = await runWithReport(['.', ...options, ...flags], cwd);
  const outcomeOf = ({ status, problem, rows }) => {
    const output = [problem?.message, ...rows.flatMap(({ message, warning }) => [message, warning])].join(' ').trim();
    return { output, works: status === 'passed' && output === '' };
  };
  return Object.fromEntries(cases.map((result) => [result.name, outcomeOf(result)]));
}

describe.skipIf(lacks('Xvfb', 'xdotool', 'chromium'))('what works where', () => {
  beforeAll(async () => {
    env = { DISPLAY: await processes.startDisplay() };
    server = await serve(abilityPages);
  });

  for (const [index, column] of columns.entries()) {
    describe.skipIf(SESSIONS[column].isMissing)(column, () => {
      let flags, outcomes;
      beforeAll(async () => {
        flags = await SESSIONS[column].flags();
        outcomes = await runAbilityCases(flags);
      });

      test('doctor names the protocol', async () => {
        expect((await selenese(['doctor', ...flags], ROOT)).stdout).toContain(`Protocol ${SESSIONS[column].protocol}`);
      });

      test.for(lines.map(([name, ...cells]) => [name, cells[index]]))('%s: %s', async ([name, cell]) => {
        const { works, output } = outcomes[name] ?? (await OWN_RUNS[name](flags));
        expect(works ? 'yes' : 'no', output).toBe(cell);
        if (!works) expect(output).toMatch(SAYS_WHY);
      });
    });
  }
});
