import { writeFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { recordingPages } from '../cases/recording-pages.js';
import { caseHtml, folder, suiteFiles } from '../support/files.js';
import { lacks, lacksFirefox, runWithReport, selenese, until } from '../support/processes.js';
import { openScreen } from '../support/screen.js';
import { serve } from '../support/server.js';

test('--pause-on-error without a terminal says so, and does not hang', async () => {
  const { code, stderr } = await selenese(
    ['t.html', '--pause-on-error'],
    folder({ 't.html': caseHtml('verifyExpression | a | b') }),
  );
  expect([code, stderr]).toEqual([1, expect.stringContaining('needs a terminal')]);
});

describe.skipIf(lacks('Xvfb', 'xdotool', 'script', 'chromium'))('on a screen', () => {
  let server, xdotool, clickOn, inTerminal;
  beforeAll(async () => {
    server = await serve(recordingPages);
    ({ xdotool, clickOn, inTerminal } = await openScreen(server));
  });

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

  test('rows are inserted, deleted and undone in an included file, and the next case runs them', async () => {
    const rows = 'store | a | word\nverifyExpression | ${word} | b\necho | spare';
    const including = 'include | part.html';
    const cwd = folder({ ...suiteFiles({ one: including, two: including }), 'part.html': caseHtml(rows) });
    const { hear, say, type, ended } = inTerminal(['suite.html', '--pause-on-error'], cwd);
    await hear(/part\.html[^]*▶ +4 +verifyExpression[^]*selenese> /);
    await say('insert stoer | b | word\r', /no command 'stoer'/);
    await say('insert store | b | word\r', /▶ +4 +store \| b \| word +\(not saved\)/);
    await say('delete 3\r', /Deleted store \| a/);
    await say('undo\r', /Undid the deletion/);
    await say('delete 6\r', /Deleted echo/);
    type('continue\r');
    await hear(/Save the edits to 1 file\?/);
    type('y\r');
    expect(await ended).toMatchObject({ output: expect.stringMatching(/PASS +two/) });
    const saved = readFileSync(path.join(cwd, 'part.html'), 'utf8');
    expect(saved).toBe(caseHtml('store | a | word\nstore | b | word\nverifyExpression | ${word} | b'));
  });

  test('a file that has changed on disk is left alone, and the edits are printed', async () => {
    const cwd = folder({ 't.html': caseHtml('echo | one') });
    const { hear, say, type, ended } = inTerminal(['debug', 't.html'], cwd);
    await hear(/selenese> /);
    await say('insert echo | mine\r', /not saved/);
    writeFileSync(path.join(cwd, 't.html'), caseHtml('echo | theirs'));
    await say('delete 1\r', /No row of this list starts at line 1/);
    await say('move 3 end\r', /▶ +3 +echo \| one/);
    await say('save\r', /changed on disk/);
    type('\x04');
    await hear(/Save the edits/);
    type('y\r');
    expect((await ended).output).toMatch(/were not saved[^]*\+.*mine/);
    expect(readFileSync(path.join(cwd, 't.html'), 'utf8')).toBe(caseHtml('echo | theirs'));
  });

  test.for(['chrome', 'firefox'])(
    '%s records rows into a case, and keeps each edit of a mirrored field',
    async (browser, { skip }) => {
      skip(browser === 'firefox' && lacksFirefox());
      const [before, after] = [
        'open | /editor.html',
        'clickAndWait | id=save\nassertText | id=query | *text=Hi--&title=T&echo=e',
      ];
      const cwd = folder({ 't.html': caseHtml(`${before}\n${after}`) });
      const flags = ['t.html', '--base-url', server.url];
      const { hear, say, type, ended } = inTerminal(['debug', ...flags, '--browser', browser], cwd);
      const fillIn = async (name, ...keys) => (await clickOn(name), xdotool('key', '--delay', '50', ...keys));
      await hear(/selenese> /);
      await say('step\r', /▶ +4/);
      type('record\r');
      await hear(/Recording/);
      await fillIn('heading', 'T');
      await fillIn('source', 'e');
      const from = server.requests.length;
      await fillIn('text', 'H', 'i', 'Tab');
      await until(() => server.requests.slice(from).includes('/place?copied=Hi--'));
      // A row is printed once the next one has come.
      await clickOn('heading');
      await hear(/waitForValue \| name=text/);
      await say('\r', /Recorded \d rows/);
      await say('delete 11\r', /Deleted click/);
      await say('save\r', /Saved t\.html/);
      await say('continue\r', /The case has ended/);
      type('continue\r');
      expect((await ended).code).toBe(0);

      const recorded = `type | id=heading | T
      fireEvent | id=heading | keyup
      waitForValue | name=title | T
      type | id=source | e
      type | css=textarea.editor | Hi--
      fireEvent | css=textarea.editor | keyup
      waitForValue | name=text | Hi--`;
      expect(readFileSync(path.join(cwd, 't.html'), 'utf8')).toBe(caseHtml(`${before}\n${recorded}\n${after}`));
      const { code, stdout } = await runWithReport(flags, cwd);
      expect(code, stdout).toBe(0);
    },
  );
});
