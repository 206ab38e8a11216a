import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { CommandError, messageOf } from '../../language/errors.js';
import { LIMITS } from '../../load/limits.js';

const MAX_REDIRECTS = 10;

export interface DownloadOptions {
  signal: AbortSignal;
  insecure?: boolean;
  /** Gives the `user:password` for a server, if there is one. */
  authFor(url: URL): string | undefined;
}

async function request(url: URL, { signal, insecure, authFor }: DownloadOptions): Promise<IncomingMessage> {
  const { get } = url.protocol === 'https:' ? await import('node:https') : await import('node:http');
  const auth = authFor(url);
  const sent = get(url, { signal, agent: false, rejectUnauthorized: !insecure, ...(auth && { auth }) });
  return ((await once(sent, 'response')) as [IncomingMessage])[0];
}

async function bodyOf(response: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    length += chunk.length;
    if (length > LIMITS.fileBytes) throw new Error(`it is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function follow(url: URL, options: DownloadOptions, redirects = 0): Promise<Buffer> {
  const response = await request(url, options);
  const { statusCode = 0, headers } = response;
  if (statusCode < 300) return bodyOf(response);
  response.destroy();
  if (statusCode >= 400 || headers.location === undefined) throw new Error(`the server gave status ${statusCode}`);
  if (redirects === MAX_REDIRECTS) throw new Error('its redirects do not end');
  return follow(new URL(headers.location, url), options, redirects + 1);
}

/** The host fetches a data file, because the page may be of another origin, or not yet open. */
export async function download(url: URL, options: DownloadOptions): Promise<Buffer> {
  try {
    return await follow(url, options);
  } catch (error) {
    const reason = options.signal.aborted ? 'the server did not answer in time' : messageOf(error);
    throw new CommandError(`Cannot read ${url.href}: ${reason}`);
  }
}
