// Runs Selenium Core's own acceptance cases, which are not part of this project.
// Usage: npm run conformance -- DIR [options of selenese run]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { PATH_WITH_FETCHED } from './fetched.js';

const [given, ...options] = process.argv.slice(2);
const folder = given && path.resolve(process.env.INIT_CWD ?? '.', given);
if (!folder || !existsSync(path.join(folder, 'suite.html'))) {
  console.error(
    'Usage: npm run conformance -- DIR [options]\nDIR holds suite.html and tests/. With --isolate, each case runs alone.',
  );
  process.exit(2);
}

const serve = sirv(folder, {
  dev: true,
  setHeaders: (response, file) => /\.html$/.test(file) && response.setHeader('content-type', 'text/html'),
});
const server = createServer((request, response) =>
  setTimeout(() => serve(request, response), request.url.includes('.slow.') ? 1000 : 0),
);
await once(server.listen(0, '127.0.0.1'), 'listening');

const command = fileURLToPath(new URL('../bin/selenese.js', import.meta.url));
const baseUrl = `http://127.0.0.1:${server.address().port}/tests/`;
const child = spawn(
  process.execPath,
  [command, 'run', path.join(folder, 'suite.html'), '--base-url', baseUrl, ...options],
  { stdio: 'inherit', env: { ...process.env, PATH: PATH_WITH_FETCHED } },
);
const [code] = await once(child, 'exit');
process.exit(code ?? 1);
