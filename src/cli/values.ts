import { availableParallelism } from 'node:os';
import { InvalidArgumentError } from 'commander';
import { parseSize } from '../language/devices.js';
import { proxyUrl } from '../language/urls.js';
import { encodingNamed } from '../load/encoding/codecs.js';

// Each of these reads one option's text, or says what it expected.

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Expected a whole number, ${least} or more.`);
  };
}

export function workers(text: string): number {
  return text.toLowerCase() === 'max' ? availableParallelism() : wholeNumber(1)(text);
}

export function seconds(text: string): number {
  const [, amount, unit = 's'] = /^(\d+(?:\.\d+)?)\s*(ms|s|m|min)?$/.exec(text) ?? [];
  if (amount === undefined) throw new InvalidArgumentError('Expected seconds, or a time such as 500ms or 5m.');
  return Number(amount) * (unit === 'ms' ? 0.001 : unit === 's' ? 1 : 60);
}

export function oneOf(choices: readonly string[]): (text: string) => string {
  return (text) => {
    if (choices.includes(text.toLowerCase())) return text.toLowerCase();
    throw new InvalidArgumentError(`Expected one of ${choices.join(', ')}.`);
  };
}

export function encoding(text: string): string {
  const name = encodingNamed(text);
  if (name !== undefined) return name;
  throw new InvalidArgumentError('Expected an encoding such as windows-1251, gbk, shift_jis or euc-kr.');
}

export function size(text: string): string {
  if (parseSize(text)) return text;
  throw new InvalidArgumentError('Expected a size such as 1280x800.');
}

export function httpUrl(text: string): string {
  if (/^https?:\/\//.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError('Expected a URL that starts with http:// or https://.');
}

export function proxy(text: string): string {
  if (URL.canParse(proxyUrl(text))) return text;
  throw new InvalidArgumentError('Expected HOST:PORT, or a URL.');
}

export function credentials(text: string): string {
  if (text.indexOf(':') > 0) return text;
  throw new InvalidArgumentError('Expected USER:PASSWORD.');
}

export function variable(text: string): string {
  const name = text.split('=', 1)[0] ?? '';
  if (name === '') throw new InvalidArgumentError('Expected NAME=VALUE, or the NAME of an environment variable.');
  if (name === text && process.env[name] === undefined)
    throw new InvalidArgumentError(`The environment has no variable ${name}.`);
  return text;
}

export function mapping(text: string): string {
  if (/^[^=]+=./.test(text)) return text;
  throw new InvalidArgumentError('Expected OLD=NEW, such as http://old.example=http://localhost:3000.');
}

export function shardOf(text: string): string {
  const [, index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? [];
  if (Number(index) >= 1 && Number(index) <= Number(count)) return text;
  throw new InvalidArgumentError('Expected I/N, with I from 1 to N, such as 2/4.');
}

export function port(text: string): number {
  const number = wholeNumber(0)(text);
  if (number > 65_535) throw new InvalidArgumentError('Expected a port, up to 65535.');
  return number;
}
