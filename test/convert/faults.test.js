// Ways in which a converted test could end otherwise than its case, in each language.
import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { TARGETS, compareWith, convert, filesIn, lacksToolsFor, runConverted } from './tools.js';
import { katalonTable } from '../cases/projects.js';
import { caseHtml, folder, suiteHtml } from '../support/files.js';
import { runWithReport } from '../support/processes.js';
import { serve } from '../support/server.js';

const PAGES = {
  'a.html': `<title>A</title><a id="lost" href="dropped">Lost</a><a id="gone" href="missing.html">Gone</a>
    <button id="slow" onclick="setTimeout(() => (state.textContent = 'Saved'), 3500)"></button><p id="state">New</p>
    <button id="ask" onclick="setTimeout(() => confirm('Sure?'), 50)"></button>
    <form action="b.html"><input id="user" name="user"><input id="key" name="key" type="password"><button id="go"></button></form>`,
  'b.html': '<title>B</title>',
  dropped: (request) => request.socket.destroy(),
};

const signIn = (user) =>
  `open | /a.html\ntype | user | ${user}\ntype | css=[type=password] | Tr0ub4dor\nclickAndWait | go`;

describe.for(TARGETS)('to %s', (target) => {
  const check = test.skipIf(lacksToolsFor(target));

  check('each case ends as in a run, at the same row, and compare catches a planted difference', async () => {
    const cases = {
      dropped: 'open | /a.html\nclickAndWait | lost\nassertNotTitle | A',
      'opens dropped': 'open | /dropped\nassertNotTitle | A',
      'not found': 'open | /a.html\nclickAndWait | gone\nassertTitle | Not found',
      'too early': 'open | /a.html\nclick | slow\nassertText | state | Saved',
      'other dialog': 'open | /a.html\nclick | ask\nwaitForConfirmationPresent\nassertAlert | Sure?',
      'left for a person': 'open | /a.html\nassertTitle | Other\nverifyTxt | id=t | x',
      expected: 'open | /a.html\nexpectFailure | Known\nassertTitle | Other',
      stores: 'open | /a.html\nrunScript | sessionStorage.key = 1\nassertTitle | Other',
      'goes on': 'assertTitle | A\nassertEval | window.sessionStorage.key | 1',
      fine: 'open | /a.html\nassertTitle | A\nassertText | state | New',
    };
    const files = Object.fromEntries(
      Object.entries(cases).map(([name, rows]) => [`${name}.html`, caseHtml(rows, name)]),
    );
    const cwd = folder({
      ...files,
      'suite.html': suiteHtml(Object.keys(files)),
      'hint.krecorder': katalonTable('dropped in Katalon', cases.dropped),
      'cycle.html': caseHtml('include | cycle.html', 'cycle'),
    });
    const flags = ['.', '--base-url', (await serve(PAGES)).url];
    const { report } = await runWithReport(flags, cwd);
    const { out, output } = await convert(cwd, target, ...flags, '--strict');
    expect(output).toMatch(
      /These includes form a cycle[^]*There is no command verifyTxt\. Did you mean verifyText\?\n/,
    );
    expect(output.includes('1  If the case before it fails')).toBe(target === 'playwright');
    await runConverted(target, out, { BROWSER: '/usr/bin/sensible-browser' });
    expect(await compareWith(report, target, out)).toMatchObject({
      code: 0,
      output: '12 of 12 cases agree (4 passing, 8 failing).\n',
    });

    const changed = await serve({ ...PAGES, 'a.html': PAGES['a.html'].replace('>New<', '>Saved<') });
    await runConverted(target, out, { BASE_URL: changed.url });
    const { code, output: differences } = await compareWith(report, target, out);
    expect(code).toBe(1);
    const newLine = String.raw`new +\S+\.(ts|py|java):\d+ +.*state`;
    expect(differences).toMatch(
      new RegExp(
        String.raw`early fails in the run, but its test passes\n +old +too early.html:5 +assertText.*\n.*\n +${newLine}`,
      ),
    );
    expect(differences).toMatch(
      new RegExp(
        String.raw`fine passes in the run, but its test fails\n +old +fine.html:5 +assertText.*\n +${newLine}`,
      ),
    );
    expect(differences).toContain('10 of 12 cases agree');
  });

  check('a confirmation never counts as an alert, at whatever moment of a call it opens', async () => {
    const page = `<script>var clicks = 0</script>
      <button id="ask" onclick="setTimeout(() => confirm('Sure?'), 10 + (clicks++ % 30))"></button>`;
    const round = 'click | ask\nwaitForConfirmationPresent\nassertAlertNotPresent\nassertConfirmation | Sure?\n';
    const cwd = folder({ 'asks.html': caseHtml(`open | /ask.html\n${round.repeat(90)}`, 'asks') });
    const flags = ['.', '--base-url', (await serve({ 'ask.html': page })).url];
    const { report } = await runWithReport(flags, cwd);
    const { out } = await convert(cwd, target, ...flags);
    await runConverted(target, out);
    expect((await compareWith(report, target, out)).output).toBe('1 of 1 case agrees (1 passing, 0 failing).\n');
  });

  check('suites run in the order of a run, each case once, and passwords come from outside the code', async () => {
    const names = ['Zebra', 'setup_module', '😀', '_testLogin', 'Apple'];
    const visit = (number) => `open | /b.html?${number}`;
    const cwd = folder({
      ...Object.fromEntries(
        names.map((name, index) => [
          `${index}.html`,
          caseHtml(`include | parts/${index % 2}.html\n${visit(index)}`, name),
        ]),
      ),
      'parts/0.html': caseHtml('echo | x', 'setup_module'),
      'parts/1.html': caseHtml('echo | x', '_testLogin'),
      '5.html': suiteHtml(['ann.html', 'bob.html', 'cy.html'], 'First'),
      '6.html': suiteHtml(['ann.html'], 'Second'),
      ...Object.fromEntries(
        ['ann', 'bob', 'cy'].map((user) => [
          `${user}.html`,
          caseHtml(`${signIn(user)}\nassertLocation | *${user}*`, user),
        ]),
      ),
    });
    const [old, fresh] = [await serve(PAGES), await serve(PAGES)];
    const { report } = await runWithReport(['.', '--base-url', old.url], cwd);
    const { out } = await convert(cwd, target, '.', '--base-url', fresh.url);
    await runConverted(target, out);
    const visits = ({ requests }) => requests.filter((url) => url.startsWith('/b.html'));
    expect(visits(fresh)).toEqual(visits(old));
    expect(await compareWith(report, target, out)).toMatchObject({
      code: 0,
      output: '9 of 9 cases agree (9 passing, 0 failing).\n',
    });

    const own = Object.entries(filesIn(out)).filter(
      ([file]) => !/^(target|node_modules|test-results)|__pycache__|old\.json/.test(file),
    );
    expect(own.filter(([, text]) => text.includes('Tr0ub4dor')).map(([file]) => file)).toEqual(['secrets.json']);
    expect(readFileSync(path.join(out, '.gitignore'), 'utf8')).toContain('secrets.json');
    const code = own.map(([, text]) => text).join('');
    expect([code.match(/a\.html["']\)/g).length, code.match(/ann\.html:7/g).length]).toEqual([1, 1]);

    rmSync(path.join(out, 'secrets.json'));
    await runConverted(target, out);
    expect((await compareWith(report, target, out)).output).toContain('Set the environment variable PASSWORD');
  });
});
