import path from 'node:path';
import { type KeyStroke, attachFiles, hover, sendKeys, strikeKeys } from '../../browser/input.js';
import { CommandError, RowFault } from '../../language/errors.js';
import { javaKey } from '../../language/keys.js';
import { readChord } from '../../language/settings.js';
import { isFile, resolveLink } from '../../load/files.js';
import type { CaseState } from '../state/case-state.js';
import type { HostCommand, HostCommands, Tools } from './types.js';

type InputTools = Tools<'browser' | 'page' | 'loads' | 'running' | 'secrets'>;

/** An upload's path is often that of the author's machine, so a file of the same name beside the test will do. */
function findUpload({ row, remarks }: CaseState, written: string): string {
  const besideTest = resolveLink(written.replace(/.*[\\/]/, ''), row.file);
  const found = [resolveLink(written, row.file), written].find(isFile);
  if (found !== undefined) return path.resolve(found);
  if (!isFile(besideTest))
    throw new CommandError(`There is no file ${written} to upload, nor one of that name beside the test`);
  remarks.warning = `There is no file ${written}, so ${besideTest} was uploaded`;
  return path.resolve(besideTest);
}

async function attachFile(
  { browser, page, loads, running }: InputTools,
  locator: string,
  files: string,
): Promise<void> {
  const { down, type } = await page.ask('holdElement', locator);
  if (type !== 'file') throw new CommandError(`Element ${locator} is not a file field`);
  const paths = files.split('\n').map((file) => findUpload(running, file));
  await loads.markPresentDocument();
  await attachFiles(browser, down, paths);
}

function nativeKey(...directions: KeyStroke[0][]): HostCommand<InputTools> {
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

export const inputCommands: HostCommands<InputTools> = {
  async doSendKeys(tools, locator, text) {
    const { browser, page, loads, secrets } = tools;
    const { down, type } = await page.ask('holdElement', locator);
    if (type === 'file') return attachFile(tools, locator, text);
    if (type === 'password') secrets.add(text);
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
