import type { DialectRules } from './rules.js';

/** Selenium Core, and the Selenium IDE that ran inside Firefox. */
export const classic: DialectRules = {
  engine: 'page',
  waiting: { forElement: 0, forLoadsUnasked: false, hasTimeInCell: false },
  checks: { text: 'markup', areStrict: false },
  input: { click: 'event', typesIntoEditable: false, typesByKeys: false, keysEndWithChange: false },
  dialogs: { mustBeRead: true, areAnsweredLater: false },
  locators: {},
  windows: { areNumberedByCase: false },
  frames: { areSearched: true },
  variables: {
    haveMembers: false,
    keysWorkAnywhere: true,
    nameCommands: false,
    objectsAreJson: false,
    outliveSuite: false,
  },
  scripts: { seeApplication: false, mayReturn: false, seeVariables: false, fillCells: true, errorsFail: false },
  loops: {},
  files: { holdOneCase: true },
};
