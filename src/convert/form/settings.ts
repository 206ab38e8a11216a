import type { DialectRules } from '../../language/dialects/rules.js';

/** `settings.json`, which the helpers of every target read. */
export interface Settings {
  /** Empty if none is known. */
  baseUrl: string;
  /** Where the application was when the tests were written. */
  ownOrigins: string[];
  /** How long a load or a wait may take, in milliseconds. */
  timeLimit: number;
  /** A positive check does not wait for the page. */
  isStrict: boolean;
  /** Those that each suite starts with. */
  variables: Record<string, unknown>;
  /** More of them, each with the name of the secret that holds its value. */
  secretVariables: Record<string, string>;
  /** The copy of each file to upload, by what the tests call it. */
  uploads: Record<string, string>;
  extensions: string[];
  /** The files of the engine. */
  engine: string[];
  /** By name. A test starts with the first. */
  rules: Record<string, DialectRules>;
}
