import type { Browser } from '../../browser/browser.js';
import { snapshot } from '../../browser/capture.js';
import { useTool } from '../../browser/tools.js';
import { needsPage } from '../../language/catalogue/cells.js';
import { builtInCatalogue } from '../../language/catalogue/index.js';
import type { Row, TestCase } from '../../language/model.js';
import { withoutUndefined } from '../../language/values.js';
import { type Folder, safeFileName } from '../../save/folder.js';
import type { Messenger } from '../calls/messenger.js';
import type { Evidence, RowResult } from '../results.js';
import type { Clock } from '../state/clock.js';
import { closestTo, explainByEarlierRows, explainByPage, explainLookAlike, patternSoughtBy } from './explanations.js';
import { hintsFor } from './hints.js';
import { whatHappened } from './instead.js';
import type { Secrets } from './secrets.js';
import { expectsSignIn } from './signing-in.js';

/** A case whose every `verify` fails shows the same page each time. A failure that would end it tells more. */
const MAX_SNAPSHOTS = { ofAnyFailure: 3, ofEndingFailure: 30 };
const MAX_HINTED = { ofAnyFailure: 20, ofEndingFailure: 200 };

interface ExaminerParts {
  browser: Browser;
  messenger: Messenger;
  clock: Clock;
  secrets: Secrets;
  test: TestCase;
  /** Left out where failures are not to save the page. */
  output?: Folder;
}

/** The page says nothing about an unknown command, or a check of a variable. */
function isAboutPage({ command, missing, ends }: RowResult): boolean {
  const declaration = builtInCatalogue().find(command)?.declaration;
  if (missing !== undefined || ends === 'timeout') return true;
  return declaration !== undefined && (needsPage(declaration) || declaration.traits.readsDialogs !== undefined);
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

  /** @param before The results of the rows that ran before it. */
  async examine(result: RowResult, row: Row, before: RowResult[]): Promise<void> {
    const { clock, output } = this.parts;
    const endsCase = result.ends !== undefined || result.status === 'error';
    if (
      isAboutPage(result) &&
      !clock.isOver &&
      ++this.#hinted <= (endsCase ? MAX_HINTED.ofEndingFailure : MAX_HINTED.ofAnyFailure)
    ) {
      const hints = [...(result.hints ?? []), ...(await this.#explain(result, row, before))];
      if (hints.length > 0) result.hints = hints;
    }
    const lookAlike = explainLookAlike(result, this.parts.secrets);
    if (lookAlike) result.hints = [lookAlike, ...(result.hints ?? [])];
    if (!output || clock.isOver) return;
    const limit = endsCase ? MAX_SNAPSHOTS.ofEndingFailure : MAX_SNAPSHOTS.ofAnyFailure;
    if (++this.#snapshots <= limit) result.evidence = await this.#saveSnapshot(output, row.line);
  }

  async #explain(result: RowResult, row: Row, before: RowResult[]): Promise<string[]> {
    const { browser, secrets, test } = this.parts;
    const { missing } = result;
    const asked = { missing, withText: patternSoughtBy(result) !== undefined };
    const instead = await whatHappened(this.parts, result);
    if (instead.length > 0) result.instead = instead;
    const diagnosis = await useTool(browser, 'diagnose', asked).catch(() => undefined);
    const position = test.rows.indexOf(row);
    const after = position < 0 ? [] : test.rows.slice(position + 1);
    const advice = missing === undefined ? undefined : await hintsFor(browser, missing, row.alternatives);
    const hasNearText = diagnosis?.signIn !== undefined && closestTo(result, diagnosis.text) !== undefined;
    const failure = { result, before, after, hasNearMiss: Boolean(advice?.similar.length), hasNearText };
    if (diagnosis?.signIn !== undefined && (await expectsSignIn(this.parts, failure, diagnosis.path)))
      diagnosis.signIn = undefined;
    // Masking comes first, because a cut could leave half of a password.
    const hints = diagnosis ? explainByPage(result, secrets.maskAll(diagnosis), before) : [];
    if (advice && !result.wrongPage) {
      if (advice.similar.length > 0) result.similar = advice.similar;
      hints.push(...advice.hints);
    }
    return [...instead.map(({ text }) => text), ...hints, ...explainByEarlierRows(result, before)];
  }

  async #saveSnapshot(output: Folder, line: number): Promise<Evidence> {
    const { browser, secrets, test } = this.parts;
    const { url, source, picture, consoleErrors } = await snapshot(browser);
    const stem = output.unusedName(`${safeFileName(test.name).slice(0, 40)}-line-${line}`);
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
