import { navigationCommands } from '../commands/navigation.js';
import type { HostCommands } from '../commands/types.js';
import { accessors } from './accessors.js';
import { dialogCommands, refuseOpenDialog } from './dialogs.js';
import { fieldCommands } from './fields.js';
import { mouseCommands } from './mouse.js';
import { scriptCommands } from './scripts.js';

/** The commands of a dialect whose engine is the driver. Any other command runs in it as it does elsewhere. */
export const drivenCommands: HostCommands = {
  ...accessors,
  ...dialogCommands,
  ...fieldCommands,
  ...mouseCommands,
  ...scriptCommands,

  /** WebDriver opens a page in the window, whichever frame is selected. */
  async doOpen(tools, url) {
    const { selection } = tools.browser;
    selection.select(selection.window);
    await refuseOpenDialog(tools);
    await navigationCommands.doOpen?.(tools, url, '');
  },
};
