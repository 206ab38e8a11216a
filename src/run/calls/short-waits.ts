import { NEEDS } from '../../browser/protocols/needs.js';
import { waitsOnlyForPage } from '../../language/catalogue/cells.js';
import type { Tools } from '../commands/types.js';
import { QuietWatch } from './quiet-watch.js';

/** For `shortenWaits`: ends a wait once the page is quiet, wherever that can only make a case fail. */
export class ShortWaits {
  readonly #quietWatch: QuietWatch;
  /** Each run of a row has remarks of its own. */
  #remarks?: object;

  constructor(private readonly parts: Tools<'browser' | 'clock' | 'suite' | 'running'>) {
    this.#quietWatch = new QuietWatch(parts);
  }

  async isWaitInVain(millisecondsLeft: number): Promise<boolean> {
    const { browser, running, suite } = this.parts;
    if (!this.#mayCut) return false;
    if (!browser.abilities.preload) {
      if (!suite.hasExplainedWaits) running.warnings.push(NEEDS.warning('Waits are not shortened', browser.name));
      suite.hasExplainedWaits = true;
      return false;
    }
    if (this.#remarks !== running.remarks) this.#quietWatch.startRow();
    this.#remarks = running.remarks;
    const isQuiet = await this.#quietWatch.isQuiet(millisecondsLeft);
    if (isQuiet) running.remarks.wasCutShort = true;
    return isQuiet;
  }

  /** A failure that a case catches or expects leads to a pass, and so does a row's next recorded locator. */
  get #mayCut(): boolean {
    const { running, suite } = this.parts;
    const { row, isFailureFinal, expectedFailure } = running;
    const declaration = suite.scripts.catalogue.find(row.command)?.declaration;
    const mayPassByFailing = !isFailureFinal || expectedFailure !== undefined || row.alternatives !== undefined;
    return !mayPassByFailing && declaration !== undefined && waitsOnlyForPage(declaration);
  }
}
