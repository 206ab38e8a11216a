// Requests, downloads and emulation.
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { BrowserContext, CDPSession, Download, Page, Request, Response } from '@playwright/test';
import { ready, selected, session, until } from './session';

const traffic = { urls: [] as string[], documents: [] as Response[], pending: new Set<Request>() };
const watchedContexts = new WeakSet<BrowserContext>();

/** Starts to count this test's requests and downloads, and to keep the responses of documents. */
export function watchTraffic(): void {
  const context = session.main.context();
  [traffic.urls, session.downloads] = [[], []];
  if (watchedContexts.has(context)) return;
  watchedContexts.add(context);
  context.on('request', (request) => traffic.urls.push(request.url()) && traffic.pending.add(request));
  context.on('requestfinished', (request) => traffic.pending.delete(request));
  context.on('requestfailed', (request) => traffic.pending.delete(request));
  context.on('response', (response) => response.request().isNavigationRequest() && traffic.documents.push(response));
  const watchDownloads = (page: Page): Page => page.on('download', (download) => session.downloads.push(download));
  watchDownloads(session.main);
  context.on('page', watchDownloads);
}

export async function requestCount(url: RegExp): Promise<number> {
  await ready();
  return traffic.urls.filter((requested) => url.test(requested)).length;
}

export async function responseHeader(name: string): Promise<string> {
  await ready();
  const value = await traffic.documents.findLast((response) => response.frame() === selected())?.headerValue(name);
  if (typeof value !== 'string') throw new Error(`The page came with no header ${name}`);
  return value;
}

/** The latest since the last action. A request that is under way may turn out to be a newer one. */
async function lastDownload(): Promise<Download> {
  if (!(await until(() => session.downloads.length > 0, session.timeLimit)))
    throw new Error('No download began after the last action');
  await until(() => traffic.pending.size === 0, 3000);
  await delay(100);
  const download = session.downloads[session.downloads.length - 1];
  const failure = await download.failure();
  if (failure) throw new Error(`The download failed: ${failure}`);
  // The headless shell, unlike other browsers, keeps a window that was opened only for a download.
  for (const page of session.main.context().pages()) if (page.url() === '') await page.close();
  return download;
}

export const downloadName = async (): Promise<string> => (await lastDownload()).suggestedFilename();

/** A cell could hold neither a carriage return nor a line break at its end. */
export async function downloadText(): Promise<string> {
  const bytes = fs.readFileSync(await (await lastDownload()).path());
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  return text.replace(/\r\n?/g, '\n').trim();
}

const headersByContext = new WeakMap<BrowserContext, Record<string, string>>();

export async function addRequestHeader(name: string, value: string): Promise<void> {
  const context = session.main.context();
  const headers = { ...headersByContext.get(context), [name]: value };
  headersByContext.set(context, headers);
  await context.setExtraHTTPHeaders(headers);
}

export async function dropSessionCookies(): Promise<void> {
  const context = session.main.context();
  const lasting = (await context.cookies()).filter(({ expires }) => expires > 0);
  await context.clearCookies();
  await context.addCookies(lasting);
}

const devtoolsByPage = new WeakMap<Page, Promise<CDPSession>>();

/** Changes what Playwright fixes when a browser context is made. Only Chromium can. */
export async function devtools(method: Parameters<CDPSession['send']>[0], parameters: object): Promise<void> {
  const connection = devtoolsByPage.get(session.main) ?? session.main.context().newCDPSession(session.main);
  devtoolsByPage.set(session.main, connection);
  await (await connection).send(method, parameters);
}
