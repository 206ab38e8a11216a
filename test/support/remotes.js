import { request as forward } from 'node:http';
import { javaArguments } from '../../scripts/fetched.js';
import { folder } from './files.js';
import { start, until } from './processes.js';
import { freePort, serve } from './server.js';

async function startRemoteEnd(program, flagsFor, env) {
  const port = await freePort();
  const home = folder();
  const own = { TMPDIR: home, XDG_CACHE_HOME: home, XDG_DATA_HOME: home };
  const running = start(program, flagsFor(port), { env: { ...own, ...env } });
  const url = `http://127.0.0.1:${port}`;
  const isReady = async () => (await (await fetch(`${url}/status`)).json()).value.ready;
  await until(
    () => isReady().catch(() => false),
    () => running.output,
  );
  return url;
}

/** Each of these gives the URL for `--remote-url`. */
export function startGrid({ flags = [], env } = {}) {
  const standalone = ['standalone', '--host', '127.0.0.1', '--selenium-manager', 'false', ...flags];
  const offline = { SE_OFFLINE: 'true', SE_AVOID_STATS: 'true' };
  return startRemoteEnd('java', (port) => [...javaArguments('grid'), ...standalone, '--port', port], {
    ...offline,
    ...env,
  });
}

export function startChromedriver(env) {
  return startRemoteEnd('chromedriver', (port) => [`--port=${port}`], env);
}

export function startWebKit(display) {
  return startRemoteEnd('WebKitWebDriver', (port) => [`--port=${port}`], { DISPLAY: display });
}

/** A server that passes each request on to a remote end. `bodies` gets what was posted. */
export async function relayTo(remote) {
  const bodies = [];
  const relay = (request, response) => {
    const { pathname } = new URL(request.url, remote);
    const headers = { ...request.headers, host: new URL(remote).host };
    const passOn = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    request.on('data', (chunk) => bodies.push(String(chunk)));
    request.pipe(forward(remote + pathname, { method: request.method, headers }, passOn));
  };
  return { ...(await serve(new Proxy({}, { get: () => relay }))), bodies };
}
