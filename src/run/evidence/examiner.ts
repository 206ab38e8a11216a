import type { Browser } from '../../browser/browser.js';
import { snapshot } from '../../browser/capture.js';
import type { Row } from '../../language/model.js';
import { withoutUndefined } from '../../language/values.js';
import { type Folder, safeFileName } from '../../save/folder.js';
import type { Evidence, RowResult } from '../results.js';
import type { Clock } from '../state/clock.js';
import { hintsFor } from './hints.js';
import type { Secrets } from './secrets.js';

/** A case whose every `verify` fails shows the same page each time. A failure that would end it tells more. */
const MAX_SNAPSHOTS = { ofAnyFailure: 3, ofEndingFailure: 30 };
const MAX_HINTED = 20;

interface ExaminerParts {
  browser: Browser;
  clock: Clock;
  secrets: Secrets;
  caseName: string;
  /** Left out where failures are not to save the page. */
  output?: Folder;
}

/** Looks at the page after each failure of one case, and adds what it finds to the row's result. */
export class Examiner {
  #snapshots = 0;
  #hinted = 0;

  constructor(private readonly parts: ExaminerParts) {}

  /** An examiner whose work does not count against this one's limits. */
  aside(): Examiner {
    return new Examiner(this.parts);
  }

  /** @param missing The locator that found nothing. */
  async examine(result: RowResult, row: Row, missing?: string): Promise<void> {
    const { browser, clock, output } = this.parts;
    if (missing !== undefined && ++this.#hinted <= MAX_HINTED && !clock.isOver) {
      const hints = await hintsFor(browser, missing, row.alternatives);
      if (hints.length > 0) result.hints = [...(result.hints ?? []), ...hints];
    }
    if (!output || clock.isOver) return;
    const endsCase = result.ends !== undefined || result.status === 'error';
    const limit = endsCase ? MAX_SNAPSHOTS.ofEndingFailure : MAX_SNAPSHOTS.ofAnyFailure;
    if (++this.#snapshots <= limit) result.evidence = await this.#saveSnapshot(output, row.line);
  }

  async #saveSnapshot(output: Folder, line: number): Promise<Evidence> {
    const { browser, secrets, caseName } = this.parts;
    const { url, source, picture, consoleErrors } = await snapshot(browser);
    const stem = output.unusedName(`${safeFileName(caseName).slice(0, 40)}-line-${line}`);
    const evidence: Evidence = { url, consoleErrors: consoleErrors?.length ? consoleErrors : undefined };
    try {
      if (picture) evidence.screenshot = output.write(`failures/${stem}.png`, picture);
      if (source !== undefined) evidence.pageSource = output.write(`failures/${stem}.html`, secrets.mask(source));
    } catch {
      // The failure matters more than its picture.
    }
    return withoutUndefined(evidence);
  }
}
