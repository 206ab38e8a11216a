// Addresses, which BASE_URL may move.
import { session, settings } from './given';

/** Moves an address on the application's old host to that of BASE_URL. */
export function onBase(address: string): string {
  const ownOrigins: string[] = settings.ownOrigins;
  if (!session.movedTo || !URL.canParse(address) || !ownOrigins.includes(new URL(address).origin)) return address;
  const { protocol, hostname, port } = new URL(session.movedTo);
  return Object.assign(new URL(address), { protocol, hostname, port }).href;
}

/** Undoes `onBase`, for a pattern that names the old host. */
export function onOldHost(address: string, oldOrigin: string): string {
  const { origin } = new URL(address);
  const isMoved = session.movedTo && origin === new URL(session.movedTo).origin;
  return isMoved ? address.replace(origin, () => oldOrigin) : address;
}

export function wholeAddress(url: string): string {
  const baseUrl = session.movedTo || settings.baseUrl || undefined;
  if (!URL.canParse(url, baseUrl)) throw new Error(`Set BASE_URL: ${url} is no whole address`);
  return new URL(url, baseUrl).href;
}
