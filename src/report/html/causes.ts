import { plural } from '../../language/text.js';
import type { CaseReference, Cause, RunResult } from '../../run/results.js';
import { adviceAfter } from '../advice.js';
import { type Html, markup } from '../escaping.js';
import { place, sizeOfCause } from '../wording.js';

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
    const { summary, cases, followers } = cause;
    const proofs = followers.map((one) => markup`<p class="aside follower">${named(one, 0)}: ${one.evidence}</p>`);
    const following = followers.length > 0 && markup`<p class="label">These follow from it</p>${proofs}`;
    return markup`<li><b>${sizeOfCause(cause)}</b><div><p class="message">${summary}</p><p>${cases.map(named)}</p>${following}</div></li>`;
  };
  return (
    causes.length > 0 &&
    markup`<details id="causes" open><summary>${plural(causes.length, 'cause')}</summary><ul>${causes.map(item)}</ul>${advice}</details>`
  );
}
