import { RowFault } from '../../language/errors.js';
import type { HostCommands, Tools } from './types.js';

type RunTools = Tools<'clock' | 'pauses' | 'suite' | 'running'>;

function print({ running }: RunTools, text: string): void {
  running.remarks.log = text;
}

function changeNothing(): void {}

function refuseLateAnswer(): never {
  throw new RowFault(
    'Only a .side test answers a dialog once it is open. Choose before it, as chooseCancelOnNextConfirmation does',
  );
}

export const runCommands: HostCommands<RunTools> = {
  doEcho: print,
  doSetContext: print,
  doPause: ({ pauses }, target, value) => pauses.pause(parseInt(target || value, 10) || 0),
  doSetSpeed({ suite }, milliseconds) {
    suite.speed = Math.max(parseInt(milliseconds, 10) || 0, 0);
  },
  getSpeed: ({ suite }) => suite.speed,
  doSetTimeout({ clock }, milliseconds) {
    clock.timeout = clock.millisecondsIn(milliseconds);
  },
  doSetImplicitWait({ suite }, milliseconds) {
    if (!/^\d+$/.test(milliseconds))
      throw new RowFault(`Expected a number of milliseconds, and found '${milliseconds}'`);
    suite.implicitWait = Number(milliseconds);
  },
  doExpectFailure({ running }, reason) {
    running.expectedFailure = { row: running.row, reason };
  },
  doAcceptAlert: refuseLateAnswer,
  doAcceptConfirmation: refuseLateAnswer,
  doDismissConfirmation: refuseLateAnswer,
  doDismissPrompt: refuseLateAnswer,
  doAnswerPrompt: refuseLateAnswer,
  doSetBrowserLogLevel: changeNothing,
  doAllowNativeXpath: changeNothing,
  doUseXpathLibrary: changeNothing,
  doIgnoreAttributesWithoutValue: changeNothing,
};
