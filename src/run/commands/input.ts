import { type KeyStroke, hover, pathsForBrowser, sendKeys, strikeKeys } from '../../browser/input.js';
import { rulesOf } from '../../language/dialects/index.js';
import { CommandError, RowFault } from '../../language/errors.js';
import { javaKey } from '../../language/keys.js';
import { readChord } from '../../language/settings.js';
import { isFile, resolveLink } from '../../load/files.js';
import type { HostCommand, HostCommands, Tools } from './types.js';
import { findUploads, readForDropping } from './uploads.js';

type InputTools = Tools<'browser' | 'page' | 'loads' | 'running' | 'secrets' | 'bounds'>;

async function attachFile(
  { browser, page, loads, running, bounds }: InputTools,
  locator: string,
  files: string,
): Promise<void> {
  const { down, type } = await page.ask('holdElement', locator);
  if (type !== 'file') throw new CommandError(`Element ${locator} is not a file field`);
  const paths = findUploads({ running, bounds }, files.split('\n'));
  await loads.markPresentDocument();
  await sendKeys(browser, down, await pathsForBrowser(browser, paths));
}

/** The next row then gives the page its turn, and notices a load that a key such as Enter has begun. */
export async function withRealInput<Result>(
  { browser, page, loads }: Tools<'browser' | 'page' | 'loads'>,
  act: () => Promise<Result>,
): Promise<Result> {
  await page.ask('expectInput');
  if (browser.page.document) loads.mark(browser.page.document.id);
  return act();
}

function nativeKey(...directions: KeyStroke[0][]): HostCommand<InputTools> {
  return async (tools, code) => {
    const key = javaKey(Number(code));
    if (key === undefined)
      throw new RowFault(`'${code}' is not a key code of java.awt.event.KeyEvent that can be sent`);
    const strokes = directions.map((direction): KeyStroke => [direction, key]);
    await withRealInput(tools, () => strikeKeys(tools.browser, strokes));
  };
}

export const inputCommands: HostCommands<InputTools> = {
  async doSendKeys(tools, locator, text) {
    const { browser, page, secrets } = tools;
    const { down, type } = await page.ask('holdElement', locator);
    if (type === 'file') return attachFile(tools, locator, text);
    if (type === 'password') secrets.add(text);
    await withRealInput(tools, () => sendKeys(browser, down, text));
    if (rulesOf(tools.running.test).input.keysEndWithChange) await page.ask('changeHeld');
  },

  async doHover({ browser, page, loads }, locator) {
    await loads.markPresentDocument();
    await hover(browser, (await page.ask('holdElement', locator)).down);
    // The element may answer the pointer by going away.
    if (!(await page.ask('isHovered', locator).catch(() => true)))
      throw new CommandError(`The pointer is at ${locator}, but another element covers it`);
  },

  async doPressKey(tools, target, value) {
    const keys = readChord(value || target);
    if (value !== '' && target !== '') await tools.page.ask('focus', target);
    const strokes = [
      ...keys.map((key): KeyStroke => ['down', key]),
      ...keys.toReversed().map((key): KeyStroke => ['up', key]),
    ];
    await withRealInput(tools, () => strikeKeys(tools.browser, strokes));
  },

  doAttachFile: attachFile,
  async doUpload(tools, locator, written) {
    const { page, loads, running } = tools;
    const isOneFile = isFile(resolveLink(written, running.row.file));
    const files = isOneFile ? written : written.replace(/(?<=\.\w+)\s*,\s*/g, '\n');
    const isFileField = locator !== '' && (await page.ask('holdElement', locator)).type === 'file';
    const dropped = await readForDropping(findUploads(tools, files.split('\n')), isFileField);
    await loads.markPresentDocument();
    if (dropped.length > 0) await page.ask('dropFiles', locator, JSON.stringify(dropped));
    // A browser puts dropped files in a field only if a user has dropped them.
    if (isFileField) await attachFile(tools, locator, files);
  },
  doKeyDownNative: nativeKey('down'),
  doKeyUpNative: nativeKey('up'),
  doKeyPressNative: nativeKey('down', 'up'),
};
