import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { startAgent } from '../support/agent.js';
import { folder, suiteFiles } from '../support/files.js';
import { processesUsing, selenese, startSelenese, until } from '../support/processes.js';
import { freePort, serve } from '../support/server.js';

const SLOW = suiteFiles({ quick: 'echo | a', slow: 'pause | 600000', last: 'echo | b' });

test.for([
  ['the handshake of 2025', undefined],
  ['the revision of 2026', { versionNegotiation: { mode: { pin: '2026-07-28' } } }],
])('it offers twelve tools and one prompt, under %s', async ([, clientOptions]) => {
  const { client, call } = await startAgent(['.'], folder(SLOW), { clientOptions });
  const [{ tools }, { prompts }] = [await client.listTools(), await client.listPrompts()];
  expect(tools).toHaveLength(12);
  expect(tools.filter(({ annotations }) => annotations.readOnlyHint).map(({ name }) => name)).toEqual([
    'list_cases',
    'read_case',
    'look',
    'find',
    'diff',
  ]);
  expect(prompts.map(({ name }) => name)).toEqual(['mend_archive']);
  const { messages } = await client.getPrompt({ name: 'mend_archive' });
  expect(messages[0].content.text).toContain('application_is_wrong');
  expect(await call('list_cases')).toMatch(/^3 cases/);
});

test('bad arguments get an error that says what to send, and that example is well formed', async () => {
  const { client, refusal } = await startAgent(['.'], folder(suiteFiles({ one: 'echo | a' })));
  for (const { name } of (await client.listTools()).tools) {
    const [, example] = /"nonsense".*so send it in this form: (.*)$/.exec(await refusal(name, { nonsense: 1 }));
    const { content } = await client.callTool({ name, arguments: JSON.parse(example) });
    expect(content[0].text).not.toContain('Invalid arguments');
  }
  const mistakes = [
    ['read_case', { case: 'two' }, 'Send a number or a name from list_cases'],
    ['run', { mode: 'fix' }, '"plain"|"repair"|"debug"'],
    ['run', { pause_before: '12' }, 'such as "r57", from read_case'],
    ['edit', { edits: [{ row: 'r999', replace: [] }] }, 'Read the case again'],
    ['edit', { edits: [{ row: 'r1' }] }, 'needs change, replace, insert_before or insert_after'],
    ['edit', { edits: [{ row: 'r1', replace: [{ command: 'click', target: 'e3' }] }] }, 'Send a locator'],
    ['edit', { discard: ['r1'] }, 'diff names a row for each draft'],
    ['answer', { question: 1, skip: true }, 'A run in mode "repair" asks them'],
    ['find', { ref: 'e1', text: 'a' }, 'needs exactly one of ref, text, locator'],
    ['look', {}, 'Call run with "mode"'],
    ['resume', {}, 'Call run'],
  ];
  for (const [name, given, advice] of mistakes) expect(await refusal(name, given)).toContain(advice);
});

test('a long run reports progress, outlasts a call, and ends when one is cancelled', async () => {
  const temporary = folder();
  const { call, refusal, row } = await startAgent(['suite.html'], folder(SLOW), { env: { TMPDIR: temporary } });
  await call('edit', { edits: [{ row: await row('echo | a'), change: { target: 'draft' } }] });
  expect(await call('run', { wait_seconds: 0 })).toContain('Still running');
  expect(await refusal('run')).toContain('A run is under way');
  expect(await refusal('edit', { discard: 'all' })).toContain('A run is using the rows');
  expect(await refusal('edit', { edits: [{ row: await row('echo | b'), replace: [] }] })).toContain(
    'A run is using the rows',
  );

  const [reports, cancelling] = [[], new AbortController()];
  const waiting = call('resume', {}, { onprogress: (report) => reports.push(report), signal: cancelling.signal });
  await until(() => reports.filter(({ message }) => message.includes('slow (case 2 of 3)')).length >= 2);
  expect(reports.every(({ progress, total }, at) => total === 3 && progress > (reports[at - 1]?.progress ?? -1))).toBe(
    true,
  );
  expect(processesUsing(temporary)).not.toEqual([]);
  cancelling.abort();
  await expect(waiting).rejects.toThrow();
  await until(() => processesUsing(temporary).length === 0);
  expect(await call('resume')).toBe('The run was stopped: 1 passed, 0 failed, 2 skipped (with 1 unsaved draft).');
  await call('edit', { discard: 'all' });
  expect(await call('run', { cases: ['last'] })).toContain('The run has ended: 1 passed, 0 failed (1 of 3 cases).');
});

test('a tried row that waits can be cancelled', async () => {
  const { url, requests } = await serve({ never: () => {} });
  const { call } = await startAgent(
    ['suite.html', '--timeout', '600000'],
    folder(suiteFiles({ one: 'click | id=gone' })),
  );
  await call('run', { mode: 'debug' });
  const cancelling = new AbortController();
  const trying = call('try_row', { command: 'open', target: `${url}/never` }, { signal: cancelling.signal });
  await until(() => requests.length > 0);
  cancelling.abort();
  await expect(trying).rejects.toThrow();
  expect(await call('resume', { action: 'stop' })).toMatch(/one: error \(Rows were run by hand/);
});

test('standard output carries only the protocol', async () => {
  const root = folder({
    ...suiteFiles({ one: "echo | FROM A ROW\nrunScript | console.log('FROM THE PAGE')" }),
    'noisy.mjs':
      "console.log('AT IMPORT'); export default { onCaseEnd: () => process.stdout.write('FROM A REPORTER') };",
  });
  const running = startSelenese(['mcp', 'suite.html', '--reporter', 'noisy.mjs', '--verbose'], root);
  const send = (message) => running.child.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  const clientInfo = { name: 'test', version: '1' };
  send({ id: 1, method: 'initialize', params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo } });
  running.child.stdin.write('not JSON\n');
  send({ id: 2, method: 'tools/call', params: { name: 'run', arguments: { wait_seconds: 80 } } });
  await until(
    () => running.stdout.includes('1 passed'),
    () => running.output,
  );
  running.child.stdin.end();
  const { code, stdout, stderr } = await running.ended;
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line).id),
  ).toEqual([1, 2]);
  expect([code, stderr]).toEqual([0, 'AT IMPORT\nFROM A REPORTER']);

  for (const [flags, message] of [
    [['nowhere'], 'nowhere'],
    [['.', '--json', '/dev/stdout'], 'carries the protocol'],
  ]) {
    const refused = await selenese(['mcp', ...flags], root);
    expect(refused).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
  }
});

test.for(['closes', 'SIGTERM', 'SIGKILL'])('the browser and the application go when the client %s', async (how) => {
  const [port, temporary] = [await freePort(), folder()];
  const root = folder({
    ...suiteFiles({ one: 'open | /\nclick | id=old' }),
    'app.cjs': `require('http').createServer((_, response) => response.end('Hello')).listen(${port}, '127.0.0.1')`,
  });
  const url = `http://127.0.0.1:${port}`;
  const agent = await startAgent(['suite.html', '--base-url', url, '--start', 'node app.cjs'], root, {
    env: { TMPDIR: temporary },
  });
  const isUp = () =>
    fetch(url).then(
      () => true,
      () => false,
    );
  await agent.call('run', { mode: 'debug' });
  await agent.call('edit', { edits: [{ row: await agent.row('id=old'), change: { target: 'id=new' } }] });
  expect([await isUp(), processesUsing(temporary).length > 0]).toEqual([true, true]);

  if (how === 'closes') await agent.client.close();
  else process.kill(agent.transport.pid, how);
  await until(async () => !(await isUp()) && processesUsing(temporary).length === 0);
  expect(readFileSync(path.join(root, 'one.html'), 'utf8')).toContain('id=old');
  if (how === 'SIGKILL') return;
  const output = path.join(root, 'selenese-results');
  const patch = readdirSync(output).find((name) => name.endsWith('.patch'));
  expect(readFileSync(path.join(output, patch), 'utf8')).toMatch(/^\+.*id=new/m);
  expect(agent.stderr).toMatch(/listed for a person in[^]*kept as a patch/);
});

test('a browser that cannot start is an error of the call, and the server stays', async () => {
  const { call, refusal } = await startAgent(['.', '--browser-path', 'nowhere'], folder(SLOW));
  expect(await refusal('run')).toContain('nowhere');
  expect(await call('list_cases')).toMatch(/quick: not run/);
});

test('no other subcommand loads the SDK', async () => {
  const hooks = `export const resolve = (name, context, next) => /modelcontextprotocol|^zod/.test(name) ? Promise.reject(new Error('Loaded ' + name)) : next(name, context)`;
  const root = folder({
    ...suiteFiles({ one: 'echo | a' }),
    'hooks.mjs': hooks,
    'register.mjs': "import { register } from 'node:module'; register('./hooks.mjs', import.meta.url);",
  });
  const run = (...flags) => selenese(flags, root, { NODE_OPTIONS: '--import ./register.mjs' });
  for (const command of ['run', 'check', 'repair']) expect((await run(command, 'suite.html')).code).toBe(0);
  expect((await run('mcp', 'suite.html')).stderr).toMatch(/Loaded (@modelcontextprotocol|zod)/);
});
