import { screenshot } from '../../browser/capture.js';
import { containedPath, safeFileName } from '../../save/folder.js';
import type { Context } from '../context.js';
import { pause } from '../pauses.js';
import type { HostCommands } from './types.js';

function print({ remarks }: Context, text: string): void {
  remarks.log = text;
}

function capture(area: 'viewport' | 'page'): HostCommands[string] {
  return async ({ browser, environment: { output }, test, remarks }, file) => {
    const name = containedPath(file) === '.' ? `${output.unusedName(safeFileName(test.name))}.png` : file;
    remarks.log = `Saved ${output.write(name, await screenshot(browser, area))}`;
    if (area === 'page' && !browser.devtools) remarks.warning = 'Without DevTools the picture shows only the viewport';
  };
}

function changeNothing(): void {}

export const runCommands: HostCommands = {
  doEcho: print,
  doSetContext: print,
  doPause: (context, target, value) => pause(context, parseInt(target || value, 10) || 0),
  doSetSpeed({ suite }, milliseconds) {
    suite.speed = Math.max(parseInt(milliseconds, 10) || 0, 0);
  },
  getSpeed: ({ suite }) => suite.speed,
  doSetTimeout(context, milliseconds) {
    context.timeout = context.millisecondsIn(milliseconds);
  },
  doCaptureScreenshot: capture('viewport'),
  doCaptureEntirePageScreenshot: capture('page'),
  doSetBrowserLogLevel: changeNothing,
  doAllowNativeXpath: changeNothing,
  doUseXpathLibrary: changeNothing,
  doIgnoreAttributesWithoutValue: changeNothing,
};
