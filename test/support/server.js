import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll } from 'vitest';

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

const TYPES = { js: 'text/javascript', json: 'application/json', css: 'text/css', xhtml: 'application/xhtml+xml' };

/** Serves texts and handlers by path, on loopback. `requests` lists what was asked for. */
export async function serve(routes, makeServer = createServer) {
  const requests = [];
  const server = makeServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const route = routes[pathname.slice(1)];
    requests.push(request.url);
    response.setHeader('content-type', `${TYPES[pathname.split('.').at(-1)] ?? 'text/html'}; charset=utf-8`);
    const answer = () => {
      if (typeof route === 'function') route(request, response);
      else response.writeHead(route === undefined ? 404 : 200).end(route ?? '<title>Not found</title>');
    };
    if (searchParams.has('delay')) setTimeout(answer, Number(searchParams.get('delay')));
    else answer();
  });
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, port: server.address().port, requests };
}

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
