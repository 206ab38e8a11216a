import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { pages } from '../cases/pages.js';
import { katalonTable } from '../cases/projects.js';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { BIN, lacks, runWithReport, selenese, start, startDisplay, startSelenese, until } from '../support/processes.js';
import { serve } from '../support/server.js';

/** Tells the server where on the screen each element is, so that a test can aim the real pointer. */
const REPORTS_PLACES = `<script>addEventListener('load', () => setInterval(() => {
  const frame = frameElement?.getBoundingClientRect() ?? { x: 0, y: 0 };
  for (const element of document.querySelectorAll('[data-aim]')) {
    const { x, y, height } = element.getBoundingClientRect();
    const place = [top.screenX + (top.outerWidth - top.innerWidth) / 2 + frame.x + x + 8, top.screenY + top.outerHeight - top.innerHeight + frame.y + y + height / 2];
    fetch('/place?' + element.dataset.aim + '=' + place.map(Math.round));
  }
}, 200))</script><style>[data-aim] { display: block; min-height: 30px; margin: 8px; border: 0; min-width: 30px }</style>`;

const ownPages = {
  ...pages,
  place: '',
  'start.html': `<!doctype html><title>Start</title>${REPORTS_PLACES}<form action="next.html"><input id="ext-gen1042" name="user" data-aim="user">
    <input type="password" id="word" data-aim="word"><input type="checkbox" name="keep" data-aim="keep"><select name="size" data-aim="size"><option>S<option>M</select>
    <button data-aim="send">Send</button></form>`,
  'next.html': `<!doctype html><title>Next</title>${REPORTS_PLACES}<p id="query" data-aim="query"></p><script>query.textContent = location.search</script>
    <button id="ask" data-aim="ask" onclick="setTimeout((answer) => out.innerHTML = '<b data-aim=answer>' + answer + '</b>', 300, confirm('Sure?'))">Ask</button><p id="out"></p>
    <iframe name="inner" src="inner.html" style="border:0"></iframe>`,
  'inner.html': `<!doctype html>${REPORTS_PLACES}<button id="pop" data-aim="pop" onclick="window.open('pop.html', 'extra', 'left=500,top=300,width=400,height=300')">Pop</button>`,
  'pop.html': `<!doctype html><title>Pop</title>${REPORTS_PLACES}<button data-aim="done" onclick="window.close()">Done</button>`,
};

let server;
beforeAll(async () => (server = await serve(ownPages)));

test('a missing element gets hints, which change no verdict', async () => {
  const files = suiteFiles({
    id: 'open | /form.html\nclick | id=agreed',
    link: 'open | /text.html\nverifyElementPresent | link=Read More...',
    frame: 'open | /frames.html\nselectFrame | left\nclick | id=fruit',
    window: 'open | /opener.html\nclick | open\nwaitForPopUp | help\nclick | id=done',
  });
  const cwd = folder({
    ...files,
    'k.krecorder': katalonTable('Stale', 'open | /form.html\nclick | id=zzz or else id=gone or else name=customer'),
  });
  const { cases, statuses, stdout } = await runWithReport(
    ['suite.html', 'k.krecorder', '--base-url', server.url, '--implicit-wait=0', '--strict-locators', '--html=r.html'],
    cwd,
  );
  expect(statuses).toEqual(['error', 'failed', 'error', 'error', 'error']);
  expect(cases.map(({ rows }) => rows.at(-1).hints[0])).toEqual([
    'The closest on the page: id=agree',
    'The closest on the page: link=Read more',
    'It is in another frame. To get there: selectFrame | relative=top, then selectFrame | name=right, then selectFrame | name=inner',
    'It is in another window. To get there: selectWindow | name=help',
    'The recorder also saved name=customer, which still matches',
  ]);
  for (const text of [stdout, readFileSync(path.join(cwd, 'r.html'), 'utf8')])
    expect(text).toContain('The closest on the page: id=agree');
});

test('--pause-on-error without a terminal says so, and does not hang', async () => {
  const { code, stderr } = await selenese(
    ['t.html', '--pause-on-error'],
    folder({ 't.html': caseHtml('verifyExpression | a | b') }),
  );
  expect([code, stderr]).toEqual([1, expect.stringContaining('needs a terminal')]);
});

describe.skipIf(lacks('Xvfb', 'xdotool', 'script', 'chromium'))('on a screen', () => {
  let env;
  beforeAll(async () => (env = { DISPLAY: await startDisplay(), NO_COLOR: '1' }));

  const xdotool = (...words) => start('xdotool', words, { env }).ended;

  /** Waits until the page has twice reported the element, so that it is drawn and still. */
  async function pointAt(name) {
    const from = server.requests.length;
    const reports = () => server.requests.slice(from).filter((url) => url.startsWith(`/place?${name}=`));
    await until(() => reports().length >= 2);
    await xdotool('mousemove', ...reports().at(-1).split('=')[1].split(','));
  }

  async function clickOn(name, button = '1') {
    await pointAt(name);
    await xdotool('click', button);
  }

  /** Runs the command in a pseudo-terminal. `say` types a line and waits for an answer. */
  function inTerminal(flags, cwd) {
    const running = start(
      'script',
      ['-qec', [process.execPath, BIN, ...flags].map((word) => `'${word}'`).join(' '), '/dev/null'],
      { cwd, env },
    );
    let seen = 0;
    const hear = async (expected) => {
      await until(
        () => expected.test(running.output.slice(seen)),
        () => `${expected} in:\n${running.output}`,
      );
      seen = running.output.length;
    };
    const say = (keys, expected) => (
      running.child.stdin.write(keys),
      hear(new RegExp(`${expected.source}[^]*selenese> `))
    );
    return { ...running, hear, say, type: (keys) => running.child.stdin.write(keys) };
  }

  test('the debugger steps, stops, finds, picks, tries rows, and saves only the replaced cell', async () => {
    const rows =
      'open | /start.html\nstore | café | who\nbreak\ntype | id=old | ${who}\necho | later\nverifyValue | user | tea';
    const written = (text) =>
      Buffer.from(
        caseHtml(text)
          .replace('utf-8', 'iso-8859-1')
          .replaceAll('\n', '\r\n')
          .replace('</tbody>', '<!-- é --></tbody>'),
        'latin1',
      );
    const cwd = folder({ 't.html': written(rows) });
    const { hear, say, type, ended } = inTerminal(['debug', 't.html', '--base-url', server.url], cwd);
    await hear(/▶ +3 +open[^]*selenese> /);
    await say('\r', /done +open[^]*▶ +4/);
    await say('break 8\r', /Breakpoint set at line 8/);
    await say('continue\r', /▶ +5 +break/);
    await say('vars\r', /who = café/);
    await say('set who tea\rc\r', /Element id=old not found/);
    await say('find ext-gen1042\r', /\n {2}name=user\r?\n {2}css=/);
    type('pick\r');
    await hear(/Click an element/);
    await clickOn('word');
    await hear(/id=word[^]*selenese> /);
    // Completion is for keys that are typed, and not for pasted text.
    type('verifyTitl');
    await hear(/verifyTitl/);
    type('\t');
    await hear(/e/);
    await say(' | Start\r', /passed +verifyTitle \| Start/);
    await say('\x1b[A\r', /passed +verifyTitle \| Start/);
    await say('replace type | name=user | ${who}\r', /not saved/);
    await say('save\r', /Saved t\.html:6/);
    await say('c\r', /●▶ +8/);
    await say('from 7\rs\r', /later/);
    await say('again\r', /later/);
    await say('s\r', /The case has ended/);
    type('c\r');
    expect((await ended).code).toBe(0);
    expect(readFileSync(path.join(cwd, 't.html'))).toEqual(written(rows.replace('id=old', 'name=user')));
  });

  test('--pause-on-error stops at a failure, which still fails the run', async () => {
    const { hear, type, ended } = inTerminal(
      ['t.html', '--pause-on-error'],
      folder({ 't.html': caseHtml('echo | first\nverifyExpression | a | b\necho | last') }),
    );
    await hear(/expected: b[^]*▶ +4[^]*selenese> /);
    type('continue\r');
    expect(await ended).toMatchObject({ code: 1, output: expect.stringContaining('0 passed, 1 failed') });
  });

  test('a recording made with real input replays green, and keeps the password out', async () => {
    const cwd = folder();
    const file = path.join(cwd, 'case.html');
    const recorder = startSelenese(['record', `${server.url}/start.html`, '--out', 'case.html'], cwd, env);
    const recorded = (text) =>
      until(
        () => existsSync(file) && readFileSync(file, 'utf8').includes(text),
        () => `${text} in:\n${recorder.output}`,
      );
    await clickOn('user');
    await xdotool('type', 'Ann B');
    await clickOn('word');
    await xdotool('type', 'hunter2');
    await clickOn('keep');
    await xdotool('key', 'Tab', 'Down');
    await clickOn('send');
    await clickOn('query', '3');
    await pointAt('query');
    await xdotool('key', 't');
    await clickOn('ask');
    // Keys that come before the dialog has opened are lost.
    await until(
      async () => (await xdotool('key', 'Escape', 'sleep', '0.5'), readFileSync(file, 'utf8').includes('Confirmation')),
    );
    await clickOn('answer', '3');
    await pointAt('answer');
    await xdotool('key', 't');
    await clickOn('pop');
    await clickOn('done');
    await recorded('name=extra');
    recorder.child.kill('SIGINT');
    expect((await recorder.ended).code).toBe(0);

    expect(readFileSync(file, 'utf8') + recorder.output).not.toContain('hunter2');
    const { cases, code, stdout } = await runWithReport(['case.html', '--var', 'password=hunter2'], cwd);
    expect(
      cases[0].rows.map(({ command, target, value }) => [command, target, value].filter(Boolean).join(' | ')),
    ).toEqual([
      'open | /start.html',
      'type | name=user | Ann B',
      'type | id=word | ${password}',
      'click | name=keep',
      'select | name=size | label=M',
      'clickAndWait | css=button',
      'verifyText | id=query | exact:?user=Ann+B&keep=on&size=M',
      'chooseCancelOnNextConfirmation',
      'click | id=ask',
      expect.stringMatching(/^(assert|waitFor)Confirmation \| exact:Sure\?$/),
      'waitForText | css=b | false',
      'selectFrame | name=inner',
      'click | id=pop',
      'waitForPopUp | extra | 30000',
      'selectWindow | name=extra',
      'click | css=button',
    ]);
    expect(code, stdout).toBe(0);
    expect(await selenese(['record', server.url, '--out', 'case.html'], cwd, env)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('left as it is'),
    });
  });
});
