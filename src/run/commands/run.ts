import type { Context } from '../context.js';
import { pause } from '../pauses.js';
import type { HostCommands } from './types.js';

function print({ remarks }: Context, text: string): void {
  remarks.log = text;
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
  doExpectFailure(context, reason) {
    context.expectedFailure = { row: context.row, reason };
  },
  doSetBrowserLogLevel: changeNothing,
  doAllowNativeXpath: changeNothing,
  doUseXpathLibrary: changeNothing,
  doIgnoreAttributesWithoutValue: changeNothing,
};
