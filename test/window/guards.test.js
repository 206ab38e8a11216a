import { once } from 'node:events';
import { existsSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { connect } from 'node:net';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import WebSocket from 'ws';
import { caseHtml, folder, suiteHtml } from '../support/files.js';
import { selenese, until } from '../support/processes.js';
import { read } from '../support/repairs.js';
import { freePort, serve } from '../support/server.js';
import { openWindow, see, startWindow } from '../support/window.js';

const ONE_CASE = { 'a.html': caseHtml('echo | hello') };

async function statusOf(address, headers) {
  const [response] = await once(get(address, { headers }), 'response');
  response.resume();
  return response.statusCode;
}

/** Gives nothing if the socket is refused. */
async function connectTo(address, headers) {
  const socket = new WebSocket(address.replace('http', 'ws'), { headers });
  const client = { state: {}, replies: [] };
  socket.on('message', (data) => {
    const { state, ...reply } = JSON.parse(data);
    if (state) Object.assign(client.state, state);
    else client.replies.push(reply);
  });
  client.call = async (name, ...values) => {
    socket.send(JSON.stringify({ id: 1, name, values }));
    await until(() => client.replies.length > 0);
    return client.replies.pop();
  };
  return once(socket, 'message').then(
    () => client,
    () => undefined,
  );
}

test('it listens on the given port of 127.0.0.1 alone, and says so if that is taken', async () => {
  const [cwd, port] = [folder(ONE_CASE), await freePort()];
  const { address } = await startWindow(['.', '--port', port], cwd);
  expect(address).toMatch(new RegExp(`^http://127\\.0\\.0\\.1:${port}/\\?token=[\\w-]{32}$`));
  // A server that listened on every address would answer at this one too.
  await expect(once(connect(port, '127.0.0.2'), 'connect')).rejects.toThrow('ECONNREFUSED');
  const second = await selenese(['ui', '.', '--port', port, '--no-open'], cwd);
  expect([second.code, second.stderr]).toEqual([2, expect.stringContaining(`Port ${port} is in use`)]);
});

test('it gives and does nothing without its token, or for a foreign Host or Origin', async () => {
  const { address } = await startWindow(['.'], folder(ONE_CASE));
  const { origin, port } = new URL(address);
  const strangers = [
    [`${origin}/`, {}],
    [`${address}x`, {}],
    [address.replace(/.$/, (last) => (last === 'a' ? 'b' : 'a')), {}],
    [address, { host: `shop.example:${port}` }],
    [address, { origin: 'http://127.0.0.1:1' }],
    [address, { origin: 'null' }],
  ];
  for (const [url, headers] of strangers) {
    expect(await statusOf(url, headers), url).toBe(403);
    expect(await connectTo(url, headers), url).toBeUndefined();
  }
  expect(await statusOf(address, {})).toBe(200);
  const client = await connectTo(address, { origin });
  expect(await client.call('constructor')).toMatchObject({ error: 'There is no call named constructor' });
  expect(await client.call('insert', 7)).toHaveProperty('error');
  expect(await client.call('commands')).toHaveProperty('result');
});

test('the application under test cannot speak to it or frame it, even with the token', async () => {
  const { address } = await startWindow(['.'], folder(ONE_CASE));
  const page = `<p id="socket"></p><iframe src="${address}"></iframe><script>
    const link = new WebSocket('${address.replace('http', 'ws')}');
    link.onopen = () => socket.textContent = 'open'; link.onerror = () => socket.textContent = 'refused';</script>`;
  const { url } = await serve({ page });
  const rows = 'open | /page\nwaitForText | id=socket | refused';
  expect((await selenese(['t.html', '--base-url', url], folder({ 't.html': caseHtml(rows) }))).code).toBe(0);
  const { headers } = await fetch(address);
  expect(headers.get('content-security-policy')).toContain("frame-ancestors 'none'");
  expect(headers.get('set-cookie')).toBeNull();
});

test('it reads and writes only within its paths', async () => {
  const outside = { 'secret.html': caseHtml('echo | private'), 'data.csv': 'word\nprivate\n' };
  const root = folder(outside);
  const { url } = await serve({ upload: '<input type="file" id="file">' });
  const reaching = {
    'include.html': 'include | ../secret.html',
    'open.html': `open | ${pathToFileURL(path.join(root, 'secret.html'))}`,
    'data.html': `storeCsv | ${root}/data.csv,1,word | x`,
    'upload.html': `open | ${url}/upload\nattachFile | id=file | ${root}/data.csv`,
  };
  const cwd = folder({
    ...Object.fromEntries(Object.entries(reaching).map(([file, rows]) => [`tests/${file}`, caseHtml(rows)])),
    'tests/suite.html': suiteHtml([...Object.keys(reaching), '../secret.html', 'linked.html']),
    'secret.html': outside['secret.html'],
  });
  symlinkSync(path.join(root, 'secret.html'), path.join(cwd, 'tests/linked.html'));
  symlinkSync(path.join(root, 'planted.html'), path.join(cwd, 'tests/planted.html'));
  const client = await connectTo((await startWindow(['tests'], cwd)).address);
  const [group] = client.state.groups;
  const ids = group.cases.map(({ id }) => id);
  await client.call('run', ids);
  await until(() => client.state.outcome);
  expect(ids).toHaveLength(6);
  for (const id of ids) {
    const seen = JSON.stringify([await client.call('logOf', id), await client.call('sheetOf', id)]);
    expect(seen).toContain('is outside the paths that were given');
    expect(seen).not.toContain('private');
  }
  expect(await client.call('addCase', 'planted', group.id)).toHaveProperty('error');
  await client.call('resolveConflict', '../secret.html', 'mine');
  expect([existsSync(path.join(root, 'planted.html')), read(cwd, 'secret.html')]).toEqual([
    false,
    outside['secret.html'],
  ]);
});

test('text from tests and pages stays text, and passwords are masked', async () => {
  const hostile = '<img src=/hit onerror=alert(1)>';
  const page = `<title>x</title><input type="password" id="password"><p id="said">${hostile.replace('<', '&lt;')}</p>
    <img src="/gone" onerror="top.ran = 1"><script>top.ran = 1</script>`;
  const { url } = await serve({ page });
  const rows = `open | /page\ntype | id=password | Tr0ub4dor\necho | ${hostile}\nassertText | id=said | Tr0ub4dor!`;
  const cwd = folder({ 'a.html': caseHtml(rows, hostile) });
  const window = await openWindow(['.', '--base-url', url], cwd);
  await window.press('Run all');
  await see(window.panel).toContainText(`actual:   ${hostile}`);
  await see(window.panel).toContainText('expected: ***!');
  await see(window.snapshot.locator('#said')).toHaveText(hostile);
  await see(window.page.getByRole('treeitem').last()).toContainText(hostile);
  await see(window.row('id=password')).toContainText('***');
  expect(await window.page.evaluate('[window.ran, document.images.length]')).toEqual([undefined, 0]);
  expect([window.outside, window.errors.filter((error) => error === '1')]).toEqual([[], []]);
});
