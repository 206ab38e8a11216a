import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import path from 'node:path';
import { expect, test } from 'vitest';
import { caseHtml, folder } from '../support/files.js';
import { selenese, startSelenese, until } from '../support/processes.js';
import { answer, read, repair } from '../support/repairs.js';
import { freePort, serve } from '../support/server.js';

/** It starts late, in a child of a group of its own, and takes each name only once. */
const APPLICATION = {
  'launch.cjs': `require('fs').appendFileSync('starts', 'x');
    require('child_process').spawn(process.execPath, ['server.cjs', process.argv[2]], { detached: true, stdio: 'inherit' });`,
  'server.cjs': `let isTaken = false;
    const server = require('http').createServer(({ url }, response) => {
      response.setHeader('content-type', 'text/html');
      if (url === '/wait') require('fs').writeFileSync('waiting', '');
      if (!url.startsWith('/add')) return response.end('<form action="/add"><input name="who"><button id="add">Add</button></form>');
      response.end(isTaken ? '<p class="error">It exists already</p>' : '<h1>Added</h1>');
      isTaken = true;
    });
    setTimeout(() => server.listen(process.argv[2], '127.0.0.1'), 500);`,
};

async function application(rows) {
  const port = await freePort();
  const cwd = folder({ ...APPLICATION, 't.html': caseHtml(rows) });
  const flags = ['t.html', '--base-url', `http://127.0.0.1:${port}/`, '--start', `node launch.cjs ${port}`];
  const isListening = () =>
    new Promise((resolve) => {
      const socket = connect(port, '127.0.0.1', () => resolve(Boolean(socket.destroy())));
      socket.on('error', () => resolve(false));
    });
  return { cwd, flags, isListening };
}

test('a run waits for the application, and ends it and its children', async () => {
  const { cwd, flags, isListening } = await application('open | /\nclickAndWait | id=add\nassertText | css=h1 | Added');
  expect((await selenese(flags, cwd)).code).toBe(0);
  expect(await isListening()).toBe(false);
});

test('Ctrl-C ends the application too', async () => {
  const { cwd, flags, isListening } = await application('open | /wait\npause | 900000');
  const running = startSelenese(flags, cwd);
  await until(isListening);
  running.child.kill('SIGINT');
  expect([(await running.ended).code, await isListening()]).toEqual([130, false]);
});

test('Ctrl-C ends an application that has yet to answer', async () => {
  const cwd = folder({ 't.html': caseHtml('open | /') });
  const flags = ['t.html', '--base-url', `http://127.0.0.1:${await freePort()}`];
  const running = startSelenese([...flags, '--start', 'echo $$ > new; mv new pid; exec sleep 600'], cwd);
  await until(() => existsSync(path.join(cwd, 'pid')));
  running.child.kill('SIGINT');
  expect((await running.ended).code).toBe(130);
  expect(() => process.kill(Number(read(cwd, 'pid')), 0)).toThrow('ESRCH');
});

test.for([
  ['echo no database >&2; exit 3', [], /ended with exit code 3, and http\S+ does not answer[^]*\n {2}no database/],
  ['sleep 60', ['--start-timeout', '1'], /has had 1 s .*It printed nothing/],
])('an application that does not start shows its output: %s', async ([command, more, message]) => {
  const flags = ['t.html', '--base-url', `http://127.0.0.1:${await freePort()}`, '--start', command, ...more];
  const { code, stderr } = await selenese(flags, folder({ 't.html': caseHtml('open | /') }));
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('it is refused with no base URL, and where something else answers there', async () => {
  const cwd = folder({ 't.html': caseHtml('open | /') });
  const { url } = await serve({});
  expect((await selenese(['t.html', '--start', 'true'], cwd)).stderr).toContain('Add --base-url');
  expect((await selenese(['t.html', '--start', 'true', '--base-url', url], cwd)).stderr).toContain('answers already');
});

test('each round of a repair has a fresh application, and a plain run proves the result', async () => {
  const rows = 'open | /\nverifyTextNotPresent | Stored\nclickAndWait | id=Add\nassertTextPresent | Stored';
  const { cwd, flags, isListening } = await application(rows);
  const first = await repair(flags, cwd);
  expect([first.code, read(cwd, 'starts')]).toEqual([1, 'xx']);
  expect(first.stdout).toContain('A plain run with the edits: 0 passed');
  answer(cwd, ({ from, candidates }) => (from === 'Stored' ? candidates[0].to : null));
  const { code, stdout } = await repair([...flags, '--answers', 'repair.json', '--write'], cwd);
  expect([code, stdout]).toEqual([0, expect.stringContaining('A plain run with the edits: 1 passed')]);
  expect(read(cwd, 't.html')).toBe(caseHtml(rows.replaceAll('Stored', 'Added').replace('id=Add', 'id=add')));
  expect(await isListening()).toBe(false);
});
