import { comparisonCommands } from './comparisons.js';
import { cookieCommands } from './cookies.js';
import { dialogCommands } from './dialogs.js';
import { documentCommands } from './document.js';
import { elementCommands } from './elements.js';
import { fieldCommands } from './fields.js';
import { keyboardCommands } from './keyboard.js';
import { mouseCommands } from './mouse.js';
import { propertyCommands } from './properties.js';
import { scriptCommands } from './scripts.js';
import { selectCommands } from './select.js';
import { storageCommands } from './storage.js';
import type { Commands } from './types.js';

export const commands: Commands = {
  ...comparisonCommands,
  ...cookieCommands,
  ...dialogCommands,
  ...documentCommands,
  ...elementCommands,
  ...fieldCommands,
  ...keyboardCommands,
  ...mouseCommands,
  ...propertyCommands,
  ...scriptCommands,
  ...selectCommands,
  ...storageCommands,
};
