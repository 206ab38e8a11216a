import { plural } from '../../language/text.js';
import type { CaseReference, Cause, RunResult } from '../../run/results.js';
import { adviceAfter } from '../advice.js';
import { type Html, markup } from '../escaping.js';
import { followersByEvidence, place, sizeOfCause } from '../wording.js';

export function idOf(suiteIndex: number, caseIndex: number): string {
  return `case-${suiteIndex + 1}-${caseIndex + 1}`;
}

/** @param hasCases The page has the cases too, so their names are links. */
export function causesSection(run: RunResult, hasCases: boolean): Html | false {
  const { causes = [] } = run;
  const advice = adviceAfter(run).map((text) => markup`<p class="hint advice">${text}</p>`);
  const named = (reference: CaseReference, at: number): Html => {
    const { suiteIndex, caseIndex, name } = reference;
    const shown = hasCases
      ? markup`<a href="#${idOf(suiteIndex, caseIndex)}" title="${place(reference)}">${name}</a>`
      : markup`${name} <small>${place(reference)}</small>`;
    return markup`${at > 0 && ', '}${shown}`;
  };
  const item = (cause: Cause): Html => {
    const { summary, cases } = cause;
    const following = followersByEvidence(cause).map(
      ([evidence, followers]) =>
        markup`<p class="aside follower">${followers.map(named)} ${followers.length === 1 ? 'follows' : 'follow'} from it. ${evidence}.</p>`,
    );
    return markup`<li><b>${sizeOfCause(cause)}</b><div><p class="message">${summary}</p><p>${cases.map(named)}</p>${following}</div></li>`;
  };
  return (
    causes.length > 0 &&
    markup`<details id="causes" open><summary>${plural(causes.length, 'cause')}</summary><ul>${causes.map(item)}</ul>${advice}</details>`
  );
}
