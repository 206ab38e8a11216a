import fs from 'node:fs';
import path from 'node:path';

/** How the tool that recorded a test ran it. */
export interface Rules {
  waiting: { forElement: number; forLoadsUnasked: boolean };
  input: { click: 'event' | 'sequence'; typesIntoEditable: boolean };
  dialogs: { mustBeRead: boolean; areAnsweredLater: boolean };
  frames: { areSearched: boolean };
  variables: { haveMembers: boolean };
}

interface Settings {
  baseUrl?: string;
  /** Where the application was when the tests were written. */
  ownOrigins: string[];
  /** A test starts with the first. */
  rules: Record<string, Rules>;
  timeLimit: number;
  uploads: Record<string, string>;
  extensions: string[];
  addsScripts: boolean;
}

export function projectFile(file: string): string {
  return path.resolve(__dirname, '..', '..', file);
}

export function readProjectFile(file: string): string {
  return fs.readFileSync(projectFile(file), 'utf8');
}

export const settings = JSON.parse(readProjectFile('settings.json')) as Settings;

export const baseUrl = process.env.BASE_URL ?? settings.baseUrl;

/** Moves an address on the application's old host to that of `BASE_URL`. */
export function onBase(address: string): string {
  const { BASE_URL } = process.env;
  if (!BASE_URL || !URL.canParse(address)) return address;
  const url = new URL(address);
  if (!settings.ownOrigins.includes(url.origin)) return address;
  const { protocol, hostname, port } = new URL(BASE_URL);
  return Object.assign(url, { protocol, hostname, port }).href;
}

/** Undoes `onBase`, for a pattern that names the old host. */
export function onOldHost(address: string, oldOrigin: string): string {
  const { BASE_URL } = process.env;
  const { origin } = new URL(address);
  return BASE_URL && origin === new URL(BASE_URL).origin ? address.replace(origin, () => oldOrigin) : address;
}
