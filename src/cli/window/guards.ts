// The window can run scripts in a signed-in browser and write files, so only its own page may speak to it.
import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

export function newToken(): string {
  return randomBytes(24).toString('base64url');
}

function hasToken({ url = '' }: IncomingMessage, token: string): boolean {
  const given = Buffer.from(new URLSearchParams(url.replace(/^[^?]*/, '')).get('token') ?? '');
  return given.length === token.length && timingSafeEqual(given, Buffer.from(token));
}

/**
 * Gives why a request is refused, if it is. A cookie could not hold the token, because a browser would send it to the
 * application under test too: cookies do not tell ports apart.
 */
export function refusalOf(request: IncomingMessage, port: number, token: string): string | undefined {
  const { host = '', origin = `http://${host}` } = request.headers;
  const isOwnHost = ['127.0.0.1', 'localhost'].some((name) => new URL(`http://${name}:${port}`).host === host);
  // Another site's name may have been made to point at this machine.
  if (!isOwnHost) return 'This host is not the one that selenese printed.';
  if (origin !== `http://${host}`) return 'Only the page of selenese itself may ask this.';
  return hasToken(request, token) ? undefined : "Open the whole address that 'selenese ui' printed, with its token.";
}
