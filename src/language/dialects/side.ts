import type { DialectRules } from './rules.js';

/** Today's Selenium IDE, and `selenium-side-runner`. */
export const side: DialectRules = {
  engine: 'driver',
  waiting: { forElement: 15_000, forLoadsUnasked: true, hasTimeInCell: true },
  checks: { text: 'shown', areStrict: true },
  input: { click: 'sequence', typesIntoEditable: true, typesByKeys: true, keysEndWithChange: false },
  dialogs: { mustBeRead: false, areAnsweredLater: true },
  locators: {},
  windows: { areNumberedByCase: false },
  frames: { areSearched: false },
  variables: {
    haveMembers: true,
    keysWorkAnywhere: false,
    nameCommands: false,
    objectsAreJson: false,
    outliveSuite: false,
  },
  scripts: { seeApplication: true, mayReturn: true, seeVariables: false, fillCells: false, errorsFail: true },
  loops: { limit: 1000 },
  files: { holdOneCase: false },
};
