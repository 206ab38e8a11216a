import { looksGenerated } from '../../language/generated-names.js';
import { escapeRegExp } from '../../language/patterns.js';
import type { StoredDescription } from '../../language/descriptions.js';
import { shorten } from '../../language/text.js';
import { withoutUndefined } from '../../language/values.js';
import type { Secrets } from '../evidence/secrets.js';
import type { Variables } from '../state/variables.js';

const MAX_TEXT = 100;
const MIN_VARIABLE = 4;
const MOMENT =
  /\b\d{4}-\d\d-\d\d(T[\d:.]+Z?)?|\b\d{1,2}[./]\d{1,2}[./]\d{4}\b|\b\d{1,2}:\d\d(:\d\d)?\b|\b\d+\.\d{3} ?m?s\b/g;
const TOKEN = /\b(?=[a-z]*\d)(?=\d*[a-z])[a-z\d]{16,}\b|\b\d{9,}\b/gi;
const SESSION_PARAMETER = /([?&;](?:\w*(?:token|sess|csrf|nonce|key|sig)\w*|sid|_|t|ts|v)=)[^&#?]*/gi;

/** Leaves out of a description what is secret, and what differs from one run to the next. */
export function lastingOf(
  secrets: Secrets,
  variables: Variables,
): (description: StoredDescription) => StoredDescription {
  const stored = [...variables].flatMap(([name, value]) =>
    typeof value === 'string' && value.length >= MIN_VARIABLE && value.length < 1000 ? [[value, name] as const] : [],
  );
  const names = new Map(stored);
  const values = [...names.keys()].sort((one, other) => other.length - one.length).map(escapeRegExp);
  const anyValue =
    values.length > 0 ? new RegExp(`(?<![\\p{L}\\d])(${values.join('|')})(?![\\p{L}\\d])`, 'gu') : undefined;

  const clean = (text: string): string => {
    const masked = secrets.mask(text);
    const general = anyValue ? masked.replace(anyValue, (value) => `\${${names.get(value)}}`) : masked;
    return shorten(general.replace(MOMENT, '…').replace(TOKEN, '…'), MAX_TEXT);
  };
  const cleanIfGiven = (text?: string | null): string | undefined => (text ? clean(text) : undefined);
  const cleanAttribute = ([name, value]: [string, string]): [string, string][] => {
    if (/^(href|src|action)$/.test(name))
      return [[name, clean(value.replace(/^https?:\/\/[^/]*/, '').replace(SESSION_PARAMETER, '$1'))]];
    if (/^(id|name|for|type)$/.test(name)) return looksGenerated(value) ? [] : [[name, secrets.mask(value)]];
    const kept =
      name === 'class'
        ? value
            .split(/\s+/)
            .filter((one) => !looksGenerated(one))
            .join(' ')
        : clean(value);
    return kept === '' ? [] : [[name, kept]];
  };

  return ({ tag, role, name, label, text, attributes, neighbours, place, isHidden }) => {
    const within = place.within?.filter((one) => !looksGenerated(one)).map(clean);
    const { before, after, row, column, heading } = neighbours;
    return withoutUndefined({
      tag,
      role,
      name: cleanIfGiven(name),
      label: cleanIfGiven(label),
      text: cleanIfGiven(text),
      attributes: Object.fromEntries(Object.entries(attributes).flatMap(cleanAttribute)),
      neighbours: withoutUndefined({
        before: cleanIfGiven(before),
        after: cleanIfGiven(after),
        row: cleanIfGiven(row),
        column: cleanIfGiven(column),
        heading: cleanIfGiven(heading),
      }),
      place: withoutUndefined({ path: place.path, within: within?.length ? within : undefined }),
      isHidden: isHidden ?? undefined,
    });
  };
}
