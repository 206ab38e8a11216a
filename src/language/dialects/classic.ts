import type { DialectRules } from './rules.js';

/** Selenium Core, and the Selenium IDE that ran inside Firefox. */
export const classic: DialectRules = {
  engine: 'page',
  waiting: { forElement: 0, forLoadsUnasked: false, hasTimeInCell: false },
  checks: { text: 'markup', areStrict: false },
  input: { click: 'event', typesIntoEditable: false, typesByKeys: false },
  dialogs: { mustBeRead: true, areAnsweredLater: false },
  frames: { areSearched: true },
  variables: { haveMembers: false, keysWorkAnywhere: true, nameCommands: false },
  scripts: { seeApplication: false, mayReturn: false, seeVariables: false, fillCells: true },
  loops: {},
  files: { holdOneCase: true },
};
