// Selenese patterns as comparisons.
import {
  compileRegExp,
  escapeRegExp,
  globReadings,
  parseNear,
  parsePattern,
  plainTextOf,
} from '../../language/patterns.js';
import { call, fixedText, literal } from '../form/build.js';
import type { Check, Expression } from '../form/tree.js';
import { cell, isFilledByEngine } from './cells.js';
import type { Context } from './context.js';

export type Comparison = Pick<Check, 'relation' | 'expected'>;

/** `whole` is false where the pattern may fit any part of a text. */
export function regExpOf(pattern: string, isWhole = true): Expression {
  const parsed = parsePattern(pattern);
  if (parsed.kind === 'regexp' || parsed.kind === 'regexpi') {
    const { source, flags } = compileRegExp(parsed);
    return { kind: 'regexp', source, flags };
  }
  const glob = parsed.kind === 'exact' ? undefined : parsed.body;
  const readings = glob === undefined ? [[escapeRegExp(parsed.body)]] : globReadings(glob);
  const sources = readings.map((pieces) => {
    const start = isWhole && (pieces[0] !== '' || pieces.length === 1) ? '^' : '';
    const end = isWhole && (pieces.at(-1) !== '' || pieces.length === 1) ? '$' : '';
    const joined = pieces.filter(Boolean).join('.*');
    return start + joined.replace(/\\.|\[\^\]/g, (token) => (token === '[^]' ? '.' : token)) + end;
  });
  const { source } = new RegExp(sources.join('|'));
  return { kind: 'regexp', source, flags: /[*?]/.test(glob ?? '') ? 's' : '' };
}

/** Whether only the engine can judge by this pattern. */
export function needsEngine({ project }: Context, written: string): boolean {
  const prefix = /^(\w+):/.exec(written)?.[1];
  if (prefix === undefined) return false;
  if (prefix === 'near') return parseNear(written) !== undefined || written.includes('${');
  const isFromExtension = project.extensionsMention(new RegExp(`strategies\\W{1,2}${prefix}\\b`));
  return isFromExtension || (prefix.startsWith('regex') && !compiles(written));
}

function compiles(written: string): boolean {
  try {
    return written.includes('${') || Boolean(compileRegExp(parsePattern(written)));
  } catch {
    return false;
  }
}

export function comparisonWith(context: Context, written: string, isWhole = true): Comparison {
  const plainRelation = isWhole ? 'equals' : 'contains';
  const pattern = cell(context, written);
  const known = fixedText(pattern);
  if (known !== undefined) {
    const plain = plainTextOf(known);
    if (plain !== undefined) return { relation: plainRelation, expected: literal(plain) };
    return { relation: 'matches', expected: regExpOf(known, isWhole) };
  }
  if (written.startsWith('exact:') && !isFilledByEngine(context, written))
    return { relation: plainRelation, expected: cell(context, written.slice('exact:'.length)) };
  // A variable may hold wildcards.
  return { relation: 'matches', expected: call(isWhole ? 'pattern' : 'partPattern', pattern) };
}
