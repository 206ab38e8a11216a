import { classic } from './classic.js';
import { katalon } from './katalon.js';
import type { DialectRules } from './rules.js';
import { side } from './side.js';

const DIALECTS = { classic, katalon, side };

/** The tool that a case was written for, whose rules it runs by. */
export type Dialect = keyof typeof DIALECTS;

/** The dialect of a case that names none. */
export const DEFAULT_DIALECT: Dialect = 'classic';

export function isDialect(name: string | undefined): name is Dialect {
  return name !== undefined && Object.hasOwn(DIALECTS, name);
}

export function rulesOf({ dialect }: { dialect: Dialect }): DialectRules {
  return DIALECTS[dialect];
}
