// Addresses and time limits, which hang on the settings of a run.
import { traitsOf } from '../../language/catalogue/index.js';
import type { Row } from '../../language/model.js';
import { locationPattern } from '../../language/patterns.js';
import { mapUrl } from '../../language/urls.js';
import { call, fixedText, literal } from '../form/build.js';
import type { Expression } from '../form/tree.js';
import { cell, fixed, wholeNumber } from './cells.js';
import type { Context } from './context.js';
import { regExpOf } from './patterns.js';

export const USUAL_TIME_LIMIT = 30_000;

/** An address that `BASE_URL` moves, if it is on the application's own host. */
export function addressOf(context: Context, written: string): Expression {
  const { project, ownBaseUrl } = context;
  const address = cell(context, mapUrl(written, project.source.mapUrl));
  const known = fixedText(address);
  if (known === undefined) return /^\/(?!\/)/.test(written) && !ownBaseUrl ? address : call('onBase', address);
  const whole = ownBaseUrl !== undefined && URL.canParse(known, ownBaseUrl) ? new URL(known, ownBaseUrl).href : known;
  const isOwn = URL.canParse(whole) && project.ownOrigins.includes(new URL(whole).origin);
  return isOwn ? call('onBase', whole) : literal(whole);
}

/** For requests. One that fits without its query fits. */
export function urlPattern(context: Context, written: string): Expression {
  const pattern = regExpOf(locationPattern(fixed(context, written)));
  const isGlob = pattern.kind === 'regexp' && !written.startsWith('regex') && pattern.source.endsWith('$');
  return isGlob ? { ...pattern, source: `${pattern.source.slice(0, -1)}([?#].*)?$` } : pattern;
}

function setsTimeLimit({ command }: Row): boolean {
  return traitsOf(command).setsTimeLimit === true;
}

/** The time in a cell or, if it is empty, the test's. */
export function timeLimitOf(context: Context, written = ''): Expression {
  if (written !== '') return wholeNumber(context, written);
  return context.project.hasRow(setsTimeLimit)
    ? call('timeLimit')
    : literal(context.project.source.timeout ?? USUAL_TIME_LIMIT);
}
