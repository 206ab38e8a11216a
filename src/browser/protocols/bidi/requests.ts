import type { Headers } from '../common/gate.js';

interface Header {
  name: string;
  value: { type: 'string' | 'base64'; value: string };
}

/** What every event about a request has. Only a document's request has a `navigation`. */
export interface Exchange {
  context: string | null;
  navigation: string | null;
  isBlocked: boolean;
  redirectCount: number;
  request: { request: string; url: string; headers: Header[] };
}

export type Answered = Exchange & {
  response: { status: number; authChallenges?: { realm: string }[]; headers: Header[] };
};

/** Names come out in lower case, and the values of a repeated one on lines of their own. */
export function readHeaders(headers: Header[]): Headers {
  const read = new Map<string, string>();
  for (const { name, value } of headers) {
    const text = value.type === 'base64' ? Buffer.from(value.value, 'base64').toString() : value.value;
    const earlier = read.get(name.toLowerCase());
    read.set(name.toLowerCase(), earlier === undefined ? text : `${earlier}\n${text}`);
  }
  return Object.fromEntries(read);
}

export function writeHeaders(headers: Headers): Header[] {
  return Object.entries(headers).map(([name, value]) => ({ name, value: { type: 'string', value } }));
}
