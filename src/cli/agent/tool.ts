// What a tool is, and the arguments that several share.
import type { ToolAnnotations } from '@modelcontextprotocol/server';
import { z } from 'zod';
import type { RowId } from '../../language/ids.js';
import type { Cells } from '../../language/model.js';
import type { AgentSession } from './session.js';
import { type Call, DEFAULT_WAIT_SECONDS } from './stops.js';

export type ToolAnswer = string[] | { lines: string[]; png: string };

export interface Tool<Input extends z.ZodType = z.ZodType> {
  name: string;
  description: string;
  input: Input;
  /** It is shown with each error in the arguments. */
  example: z.input<Input>;
  annotations: ToolAnnotations;
  use(session: AgentSession, given: z.output<Input>, call: Call): Promise<ToolAnswer> | ToolAnswer;
}

export function tool<Input extends z.ZodType>(declaration: Tool<Input>): Tool {
  return declaration;
}

export const READS: ToolAnnotations = { readOnlyHint: true };
/** A test creates and deletes things in its application. */
export const ACTS: ToolAnnotations = { destructiveHint: true, openWorldHint: true };
export const DRAFTS: ToolAnnotations = { destructiveHint: false, openWorldHint: false };

const MAX_REASON = 1000;

export const caseName = z.union([z.string(), z.number()], "needs a case's number or name, from list_cases");
export const rowId = z.string().regex(/^r\d+$/, 'needs the id of a row, such as "r57", from read_case');
export const from = z
  .number()
  .min(1)
  .multipleOf(1)
  .optional()
  .describe('For more: the number that the last answer gave. It is no row id.');
export const reason = z.string().trim().max(MAX_REASON);
export const waitSeconds = z
  .number()
  .min(0)
  .optional()
  .describe(`How long this call waits for the run (default ${DEFAULT_WAIT_SECONDS}). The run goes on after that.`);

export const row = z.strictObject({ command: z.string(), target: z.string().optional(), value: z.string().optional() });

export const ABOUT_ROWS =
  'In a row, a locator may be a reference from the outline, such as "e12": its steadiest locator is written. ' +
  'Passwords show as ***: leave that as it is to keep one, or send the value "***r57" for the one that row r57 types.';

export function idIn(text: string): RowId {
  return Number(text.slice(1));
}

export function cellsIn({ command, target = '', value = '' }: z.output<typeof row>): Cells {
  return { command, target, value };
}

/** For a schema's `refine`. */
export function oneOf<Name extends string>(
  ...names: Name[]
): [(given: Partial<Record<Name, unknown>>) => boolean, string] {
  const isGiven = (value: unknown): boolean => value !== undefined && value !== false;
  return [
    (given) => names.filter((name) => isGiven(given[name])).length === 1,
    `needs exactly one of ${names.join(', ')}`,
  ];
}
