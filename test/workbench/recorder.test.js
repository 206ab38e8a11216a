import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { recordingPages } from '../cases/recording-pages.js';
import { folder } from '../support/files.js';
import { lacks, runWithReport, selenese, startSelenese, until } from '../support/processes.js';
import { openScreen } from '../support/screen.js';
import { serve } from '../support/server.js';

describe.skipIf(lacks('Xvfb', 'xdotool', 'chromium'))('on a screen', () => {
  let server, env, xdotool, pointAt, clickOn;
  beforeAll(async () => {
    server = await serve(recordingPages);
    ({ env, xdotool, pointAt, clickOn } = await openScreen(server));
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
      "clickAndWait | //button[normalize-space()='Send']",
      'verifyText | id=query | exact:?user=Ann+B&keep=on&size=M',
      'chooseCancelOnNextConfirmation',
      'click | id=ask',
      expect.stringMatching(/^(assert|waitFor)Confirmation \| exact:Sure\?$/),
      'waitForText | css=#out b | false',
      'selectFrame | name=inner',
      'click | id=pop',
      'waitForPopUp | extra | 30000',
      'selectWindow | name=extra',
      "click | //button[normalize-space()='Done']",
    ]);
    expect(code, stdout).toBe(0);
    expect(await selenese(['record', server.url, '--out', 'case.html'], cwd, env)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('left as it is'),
    });
  });
});
