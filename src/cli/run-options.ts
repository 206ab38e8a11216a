import { merge } from '../browser/start/capabilities.js';
import { InputError } from '../language/errors.js';
import { isRecord } from '../language/values.js';
import { readText } from '../load/files.js';
import { parseJson } from '../load/json.js';
import { DEFAULTS, type RunOptions } from '../run/options.js';
import type { Flags } from './options.js';

function pairsOf(texts: string[] = []): Record<string, string> {
  const split = (text: string): [string, string] => {
    const equals = text.indexOf('=');
    return equals < 0 ? [text, process.env[text] ?? ''] : [text.slice(0, equals), text.slice(equals + 1)];
  };
  return Object.fromEntries(texts.map(split));
}

function readCapabilities(given: string): Record<string, unknown> {
  const isInline = /^\s*[[{]/.test(given);
  const capabilities = parseJson(isInline ? given : readText(given), isInline ? '--capabilities' : given);
  if (!isRecord(capabilities))
    throw new InputError('--capabilities needs a JSON object, such as {"browserName": "firefox"}');
  return capabilities;
}

export function runOptionsFrom(flags: Flags): RunOptions {
  const capabilities = flags.capabilities === undefined ? undefined : readCapabilities(flags.capabilities);
  return {
    ...flags,
    variables: { ...flags.variables, ...pairsOf(flags.var) },
    mapUrl: pairsOf(flags.mapUrl),
    capabilities: merge(capabilities, flags.moreCapabilities) as RunOptions['capabilities'],
    // The settings may ask for traces, which only these two reports can hold.
    trace: (flags.html ?? flags.json) === undefined ? undefined : flags.trace,
    // The HTML report shows the page at each failure, so it needs somewhere to save that.
    output: flags.output ?? (flags.html === undefined ? undefined : DEFAULTS.output),
  };
}
