import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import { asset } from '../../assets.js';
import { InputError } from '../../language/errors.js';
import { Html, markup } from '../../report/escaping.js';
import { policyFor, scriptElements } from '../../report/html/trace.js';
import type { OpenWorkspace } from '../../workbench/workspace/workspace.js';
import { newToken, refusalOf } from './guards.js';
import { Tabs } from './tabs.js';

const HEADERS = { 'cache-control': 'no-store', 'referrer-policy': 'no-referrer', 'x-content-type-options': 'nosniff' };

/** It is all that the server has to give, and asks for nothing but its socket. */
function pageWith(script: string): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,"><title>selenese</title><style>${new Html(asset('window.css'))}</style></head>
<body>${scriptElements([script])}</body></html>\n`.source;
}

/** Serves the window on loopback, and gives its address. */
export async function serveWindow(workspace: OpenWorkspace, wantedPort = 0): Promise<string> {
  const [token, script, tabs] = [newToken(), asset('window.js'), new Tabs(workspace)];
  const sockets = new WebSocketServer({ noServer: true });
  const server = createServer((request, response) => {
    const refusal = refusalOf(request, port(), token);
    const policy = `${policyFor([script])}; connect-src ws://${request.headers.host}; frame-ancestors 'none'; base-uri 'none'; form-action 'none'`;
    if (refusal) response.writeHead(403, { ...HEADERS, 'content-type': 'text/plain' }).end(`${refusal}\n`);
    else
      response
        .writeHead(200, { ...HEADERS, 'content-type': 'text/html; charset=utf-8', 'content-security-policy': policy })
        .end(pageWith(script));
  });
  const port = (): number => (server.address() as AddressInfo).port;
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (refusalOf(request, port(), token)) socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    else sockets.handleUpgrade(request, socket, head, (tab) => tabs.add(tab));
  });

  await once(server.listen(wantedPort, '127.0.0.1'), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    const why = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`;
    throw new InputError(`Port ${wantedPort} ${why}. Give --port another, or leave it out`);
  });
  return `http://127.0.0.1:${port()}/?token=${token}`;
}
