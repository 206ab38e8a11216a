import { existsSync } from 'node:fs';
import path from 'node:path';
import { pageScreenshot } from '../../browser/capture.js';
import { withHeldElement } from '../../browser/input.js';
import { NEEDS } from '../../browser/protocols/needs.js';
import { CheckFailure } from '../../language/errors.js';
import { BASELINE_FOLDER, readBaseline } from '../../language/settings.js';
import { displayPath, readBytes } from '../../load/files.js';
import { Folder, containedPath, safeFileName } from '../../save/folder.js';
import type { Mismatch } from '../evidence/pictures.js';
import type { HostCommands, Tools } from './types.js';

type PictureTools = Tools<'browser' | 'page' | 'clock' | 'running' | 'options' | 'output'>;

/** A blinking cursor or the end of a transition gets this long to pass. */
const STEADY_MILLISECONDS = 1200;

/** Of an element or, with no locator, of the page. */
async function takePicture({ browser, page }: PictureTools, locator: string): Promise<Buffer> {
  if (locator === '') return page.awaitTurn().then(() => pageScreenshot(browser));
  const { down } = await page.ask('holdElement', locator);
  return Buffer.from(await withHeldElement(browser, down, (element) => element.takeScreenshot()), 'base64');
}

/** Takes pictures until two in a row are the same. */
async function steadyPicture(tools: PictureTools, locator: string): Promise<Buffer> {
  let picture = await takePicture(tools, locator);
  await tools.clock.poll(STEADY_MILLISECONDS, async () => {
    const previous = picture;
    picture = await takePicture(tools, locator);
    return picture.equals(previous);
  });
  return picture;
}

/** Gives the function that saves the pictures of one failure, under names that belong together. */
function failureSaver(output: Folder, baseline: string): (suffix: string, picture: Buffer) => string {
  const stem = output.unusedName(safeFileName(baseline));
  return (suffix, picture) => output.write(`failures/${stem}-${suffix}.png`, picture);
}

async function assertScreenshot(tools: PictureTools, baseline: string, locator: string): Promise<void> {
  const { clock, options, output } = tools;
  const { row, remarks } = tools.running;
  const { name, tolerance } = readBaseline(baseline);
  const baselines = new Folder(path.join(path.dirname(row.file), BASELINE_FOLDER));
  const file = displayPath(path.join(baselines.root, containedPath(`${name}.png`)));

  if (options.updateScreenshots) {
    remarks.log = `Wrote the baseline ${baselines.write(`${name}.png`, await steadyPicture(tools, locator))}`;
    return;
  }
  if (!existsSync(file)) {
    const actual = await takePicture(tools, locator);
    remarks.pictures = { actual: failureSaver(output, name)('actual', actual) };
    throw new CheckFailure(`There is no baseline ${file}. --update-screenshots writes it`);
  }
  const { comparePictures } = await import('../evidence/pictures.js');
  const expected = readBytes(file);
  let actual: Buffer = Buffer.alloc(0);
  let mismatch: Mismatch | undefined;
  await clock.poll(STEADY_MILLISECONDS, async () => {
    actual = await takePicture(tools, locator);
    mismatch = comparePictures(expected, actual, tolerance, file);
    return mismatch === undefined;
  });
  if (!mismatch) return;
  const save = failureSaver(output, name);
  remarks.pictures = {
    expected: save('expected', expected),
    actual: save('actual', actual),
    difference: save('difference', mismatch.draw()),
  };
  throw new CheckFailure(mismatch.message);
}

/** A row that names no file gets one named after its case. */
function savePicture({ output, running }: PictureTools, file: string, picture: Buffer): void {
  const isUnnamed = containedPath(file) === '.';
  const name = isUnnamed ? `${output.unusedName(safeFileName(running.test.name))}.png` : file;
  running.remarks.log = `Saved ${output.write(name, picture)}`;
}

export const screenshotCommands: HostCommands<PictureTools> = {
  assertScreenshot,
  doCaptureScreenshot: async (tools, file) => savePicture(tools, file, await tools.browser.protocol.screenshot()),

  async doCaptureEntirePageScreenshot(tools, file) {
    savePicture(tools, file, await pageScreenshot(tools.browser));
    if (!tools.browser.abilities.wholePage) tools.running.remarks.warning = NEEDS.viewportOnly;
  },
};
