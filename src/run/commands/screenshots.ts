import { existsSync } from 'node:fs';
import path from 'node:path';
import { screenshot } from '../../browser/capture.js';
import { withHeldElement } from '../../browser/input.js';
import { CheckFailure } from '../../language/errors.js';
import { readBaseline } from '../../language/settings.js';
import { displayPath, readBytes } from '../../load/files.js';
import { Folder, containedPath, safeFileName } from '../../save/folder.js';
import type { Context } from '../context.js';
import type { HostCommands } from './types.js';

/** A blinking cursor or the end of a transition gets this long to pass. */
const STEADY_MILLISECONDS = 1200;

export const BASELINE_FOLDER = 'screenshots';

async function takePicture({ browser, page }: Context, locator: string): Promise<Buffer> {
  if (locator === '') return page.ask('location').then(() => screenshot(browser, 'page'));
  const { down } = await page.ask('holdElement', locator);
  return Buffer.from(await withHeldElement(browser, down, (element) => element.takeScreenshot()), 'base64');
}

async function steadyPicture(context: Context, locator: string): Promise<Buffer> {
  let picture = await takePicture(context, locator);
  await context.poll(STEADY_MILLISECONDS, async () => picture.equals((picture = await takePicture(context, locator))));
  return picture;
}

async function assertScreenshot(context: Context, baseline: string, locator: string): Promise<void> {
  const { row, remarks, environment } = context;
  const { name, tolerance } = readBaseline(baseline);
  const baselines = new Folder(path.join(path.dirname(row.file), BASELINE_FOLDER));
  const file = displayPath(path.join(baselines.root, containedPath(`${name}.png`)));
  const save = (suffix: string, picture: Buffer, stem: string): string =>
    environment.output.write(`failures/${stem}-${suffix}.png`, picture);

  if (environment.options.updateScreenshots) {
    remarks.log = `Wrote the baseline ${baselines.write(`${name}.png`, await steadyPicture(context, locator))}`;
    return;
  }
  if (!existsSync(file)) {
    remarks.pictures = {
      actual: save('actual', await takePicture(context, locator), environment.output.unusedName(safeFileName(name))),
    };
    throw new CheckFailure(`There is no baseline ${file}. --update-screenshots writes it`);
  }
  const { comparePictures } = await import('../pictures.js');
  const expected = readBytes(file);
  let actual: Buffer = Buffer.alloc(0);
  let mismatch: ReturnType<typeof comparePictures>;
  await context.poll(STEADY_MILLISECONDS, async () => {
    actual = await takePicture(context, locator);
    mismatch = comparePictures(expected, actual, tolerance, file);
    return mismatch === undefined;
  });
  if (!mismatch) return;
  const stem = environment.output.unusedName(safeFileName(name));
  remarks.pictures = {
    expected: save('expected', expected, stem),
    actual: save('actual', actual, stem),
    difference: save('difference', mismatch.draw(), stem),
  };
  throw new CheckFailure(mismatch.message);
}

function capture(area: 'viewport' | 'page'): HostCommands[string] {
  return async ({ browser, environment: { output }, test, remarks }, file) => {
    const name = containedPath(file) === '.' ? `${output.unusedName(safeFileName(test.name))}.png` : file;
    remarks.log = `Saved ${output.write(name, await screenshot(browser, area))}`;
    if (area === 'page' && !browser.devtools) remarks.warning = 'Without DevTools the picture shows only the viewport';
  };
}

export const screenshotCommands: HostCommands = {
  assertScreenshot,
  doCaptureScreenshot: capture('viewport'),
  doCaptureEntirePageScreenshot: capture('page'),
};
