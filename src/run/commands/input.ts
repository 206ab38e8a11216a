import { statSync } from 'node:fs';
import path from 'node:path';
import { type KeyStroke, attachFiles, hover, sendKeys, strikeKeys } from '../../browser/input.js';
import { CommandError, RowFault } from '../../language/errors.js';
import { javaKey } from '../../language/keys.js';
import { readChord } from '../../language/settings.js';
import { resolveLink } from '../../load/files.js';
import type { Context } from '../context.js';
import type { HostCommands } from './types.js';

function isFile(file: string): boolean {
  return statSync(file, { throwIfNoEntry: false })?.isFile() === true;
}

/** An upload's path is often that of the author's machine, so a file of the same name beside the test will do. */
function findUpload({ row, remarks }: Context, written: string): string {
  const besideTest = resolveLink(written.replace(/.*[\\/]/, ''), row.file);
  const found = [resolveLink(written, row.file), written].find(isFile);
  if (found !== undefined) return path.resolve(found);
  if (!isFile(besideTest))
    throw new CommandError(`There is no file ${written} to upload, nor one of that name beside the test`);
  remarks.warning = `There is no file ${written}, so ${besideTest} was uploaded`;
  return path.resolve(besideTest);
}

async function attachFile(context: Context, locator: string, files: string): Promise<void> {
  const { down, type } = await context.page.ask('holdElement', locator);
  if (type !== 'file') throw new CommandError(`Element ${locator} is not a file field`);
  const paths = files.split('\n').map((file) => findUpload(context, file));
  await context.loads.markPresentDocument();
  await attachFiles(context.browser, down, paths);
}

function nativeKey(...directions: KeyStroke[0][]): HostCommands[string] {
  return async ({ browser, loads }, code) => {
    const key = javaKey(Number(code));
    if (key === undefined)
      throw new RowFault(`'${code}' is not a key code of java.awt.event.KeyEvent that can be sent`);
    await loads.markPresentDocument();
    await strikeKeys(
      browser,
      directions.map((direction) => [direction, key]),
    );
  };
}

export const inputCommands: HostCommands = {
  async doSendKeys(context, locator, text) {
    const { browser, page, loads, environment } = context;
    const { down, type } = await page.ask('holdElement', locator);
    if (type === 'file') return attachFile(context, locator, text);
    if (type === 'password') environment.secrets.add(text);
    if (browser.page.document) loads.mark(browser.page.document.id);
    await sendKeys(browser, down, text);
  },

  async doHover({ browser, page, loads }, locator) {
    await loads.markPresentDocument();
    await hover(browser, (await page.ask('holdElement', locator)).down);
    // The element may answer the pointer by going away.
    if (!(await page.ask('isHovered', locator).catch(() => true)))
      throw new CommandError(`The pointer is at ${locator}, but another element covers it`);
  },

  async doPressKey({ browser, page, loads }, target, value) {
    const keys = readChord(value || target);
    if (value !== '' && target !== '') await page.ask('focus', target);
    await loads.markPresentDocument();
    await strikeKeys(browser, [
      ...keys.map((key): KeyStroke => ['down', key]),
      ...keys.toReversed().map((key): KeyStroke => ['up', key]),
    ]);
  },

  doAttachFile: attachFile,
  doKeyDownNative: nativeKey('down'),
  doKeyUpNative: nativeKey('up'),
  doKeyPressNative: nativeKey('down', 'up'),
};
