import type { DialectRules } from './rules.js';

/** Selenium Core, and the Selenium IDE that ran inside Firefox. */
export const classic: DialectRules = {
  waiting: { forElement: 0, forLoadsUnasked: false, hasTimeInCell: false },
  checks: { text: 'markup', areStrict: false },
  input: { click: 'event', typesIntoEditable: false },
  dialogs: { mustBeRead: true },
  frames: { areSearched: true },
  variables: { haveMembers: false },
  scripts: { seeApplication: false, mayReturn: false },
  files: { holdOneCase: true },
};
