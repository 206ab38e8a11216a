import type { DialectRules } from './rules.js';

/** Today's Selenium IDE, and `selenium-side-runner`. */
export const side: DialectRules = {
  waiting: { forElement: 10_000, forLoadsUnasked: true, hasTimeInCell: true },
  checks: { text: 'shown', areStrict: true },
  input: { click: 'sequence', typesIntoEditable: true },
  dialogs: { mustBeRead: false },
  frames: { areSearched: true },
  variables: { haveMembers: true },
  scripts: { seeApplication: true, mayReturn: true },
  files: { holdOneCase: false },
};
