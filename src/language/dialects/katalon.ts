import type { DialectRules } from './rules.js';

/** Katalon Recorder. */
export const katalon: DialectRules = {
  waiting: { forElement: 10_000, forLoadsUnasked: true, hasTimeInCell: false },
  checks: { text: 'markup', areStrict: false },
  input: { click: 'sequence', typesIntoEditable: true },
  dialogs: { mustBeRead: false },
  frames: { areSearched: true },
  variables: { haveMembers: true },
  scripts: { seeApplication: false, mayReturn: false },
  files: { holdOneCase: false },
};
