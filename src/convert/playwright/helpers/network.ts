import fs from 'node:fs';
import type { BrowserContext, CDPSession, Download, Page, Response } from '@playwright/test';
import { sessionOf, until } from './session';

interface Traffic {
  urls: string[];
  documents: Response[];
  downloads: Download[];
}

const trafficByContext = new WeakMap<BrowserContext, Traffic>();
const headersByContext = new WeakMap<BrowserContext, Record<string, string>>();
const devtoolsByPage = new WeakMap<Page, Promise<CDPSession>>();

/** Starts to count this test's requests and downloads, and to keep the responses of documents. */
export function watchTraffic(page: Page): void {
  const context = page.context();
  const known = trafficByContext.get(context);
  if (known) return void Object.assign(known, { urls: [], downloads: [] });
  const traffic: Traffic = { urls: [], documents: [], downloads: [] };
  trafficByContext.set(context, traffic);
  context.on('request', (request) => traffic.urls.push(request.url()));
  context.on('response', (response) => response.request().isNavigationRequest() && traffic.documents.push(response));
  const watchDownloads = (source: Page): Page => source.on('download', (download) => traffic.downloads.push(download));
  watchDownloads(page);
  context.on('page', watchDownloads);
}

function trafficOf(page: Page): Traffic {
  const traffic = trafficByContext.get(page.context());
  if (!traffic) throw new Error('Call watchTraffic first');
  return traffic;
}

export async function requestCount(page: Page, url: RegExp): Promise<number> {
  await sessionOf(page).ready();
  return trafficOf(page).urls.filter((requested) => url.test(requested)).length;
}

export async function responseHeader(page: Page, name: string): Promise<string> {
  await sessionOf(page).ready();
  const response = trafficOf(page).documents.findLast((document) => document.frame() === sessionOf(page).frame);
  const value = await response?.headerValue(name);
  if (typeof value !== 'string') throw new Error(`The page came with no header ${name}`);
  return value;
}

async function lastDownload(page: Page): Promise<Download> {
  const { downloads } = trafficOf(page);
  if (!(await until(() => downloads.length > 0, 5000))) throw new Error('Nothing was downloaded');
  return downloads[downloads.length - 1];
}

export async function downloadName(page: Page): Promise<string> {
  return (await lastDownload(page)).suggestedFilename();
}

export async function downloadText(page: Page): Promise<string> {
  return fs.readFileSync(await (await lastDownload(page)).path(), 'utf8');
}

export async function addRequestHeader(page: Page, name: string, value: string): Promise<void> {
  const headers = { ...headersByContext.get(page.context()), [name]: value };
  headersByContext.set(page.context(), headers);
  await page.context().setExtraHTTPHeaders(headers);
}

export async function dropSessionCookies(page: Page): Promise<void> {
  const lasting = (await page.context().cookies()).filter(({ expires }) => expires > 0);
  await page.context().clearCookies();
  await page.context().addCookies(lasting);
}

/** Changes what Playwright fixes when a browser context is made. Only Chromium can. */
export async function devtools(
  page: Page,
  method: Parameters<CDPSession['send']>[0],
  parameters: object,
): Promise<void> {
  const connection = devtoolsByPage.get(page) ?? page.context().newCDPSession(page);
  devtoolsByPage.set(page, connection);
  await (await connection).send(method, parameters);
}
