import { once } from 'node:events';
import { type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import sirv from 'sirv';
import { InputError } from '../../language/errors.js';
import { isFolder } from '../../load/files.js';

export interface StaticServer {
  url: string;
  close(): void;
}

function answer(response: ServerResponse, status: number, title: string): void {
  response
    .writeHead(status, { 'content-type': 'text/html' })
    .end(`<!doctype html><title>${title}</title><h1>${title}</h1>`);
}

/** Serves a folder on a free loopback port. A form may post to any page in it. */
export async function serveFolder(folder: string): Promise<StaticServer> {
  if (!isFolder(folder)) throw new InputError(`There is no folder named ${folder} to serve`);
  const serve = sirv(path.resolve(folder), {
    dev: true,
    etag: true,
    extensions: ['html', 'htm'],
    // Old pages declare their own encoding, and a header would override it.
    setHeaders: (response, pathname) => {
      if (/(\.html?|\/)$/i.test(pathname)) response.setHeader('content-type', 'text/html');
    },
  });
  const server = createServer((request, response) => {
    request.resume();
    try {
      const { pathname, search } = new URL(`http://localhost${request.url}`);
      if (!pathname.endsWith('/') && !pathname.startsWith('//') && isFolder(path.join(folder, pathname))) {
        response.writeHead(301, { location: `${pathname}/${search}` }).end();
      } else serve(request, response, () => answer(response, 404, 'Not Found'));
    } catch {
      answer(response, 400, 'Bad Request');
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
