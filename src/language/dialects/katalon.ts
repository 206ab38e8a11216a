import type { DialectRules } from './rules.js';

/** Katalon Recorder. */
export const katalon: DialectRules = {
  engine: 'page',
  waiting: { forElement: 10_000, forLoadsUnasked: true, hasTimeInCell: false },
  checks: { text: 'markup', areStrict: false },
  input: { click: 'sequence', typesIntoEditable: true, typesByKeys: true, keysEndWithChange: true },
  dialogs: { mustBeRead: false, areAnsweredLater: false },
  locators: { fallBackAfter: 1000 },
  windows: { areNumberedByCase: true },
  frames: { areSearched: true },
  variables: {
    haveMembers: true,
    keysWorkAnywhere: true,
    nameCommands: true,
    objectsAreJson: true,
    outliveSuite: true,
  },
  scripts: { seeApplication: false, mayReturn: false, seeVariables: true, fillCells: true, errorsFail: true },
  loops: {},
  files: { holdOneCase: false },
};
