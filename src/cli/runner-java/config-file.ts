import { isFile, readText } from '../../load/files.js';
import { UsageError } from './exit-codes.js';

interface Flags {
  isKnown(flag: string): boolean;
  /** It takes no value. */
  isFlag(flag: string): boolean;
}

const SETTING = /^([\w-]+)\s*:\s*(.*)$/;

/**
 * Reads the Java runner's `name: value` lines as a command line. An indented line gives one more value.
 * Gives nothing for a file that is not of that kind, such as our own settings.
 */
export function argumentsInConfig(file: string, { isKnown, isFlag }: Flags): string[] | undefined {
  if (!isFile(file)) return undefined;
  const lines = readText(file)
    .split(/\r\n?|\n/)
    .map((text, index) => ({ text: text.trimEnd(), line: index + 1 }))
    .filter(({ text }) => !/^\s*(#|$)/.test(text));
  if (!/^\w/.test(lines[0]?.text ?? '') || file.endsWith('.json')) return undefined;

  let flag = '';
  return lines.flatMap(({ text, line }) => {
    const [, name, value = text.trim()] = SETTING.exec(text) ?? [];
    if (name === undefined && !/^\s/.test(text)) throw new UsageError('Expected name: value', { file, line });
    if (name !== undefined) flag = `--${name}`;
    if (!isKnown(flag)) throw new UsageError(`There is no option '${name}'`, { file, line });
    if (!isFlag(flag)) return value === '' ? [] : [flag, value];
    if (!/^(true|false|)$/i.test(value)) throw new UsageError(`Expected true or false for '${name}'`, { file, line });
    return /^false$/i.test(value) ? [] : [flag];
  });
}
