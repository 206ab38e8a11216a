import { csvCommands } from './csv.js';
import { deviceCommands } from './devices.js';
import { downloadCommands } from './downloads.js';
import { inputCommands } from './input.js';
import { navigationCommands } from './navigation.js';
import { networkCommands } from './network.js';
import { runCommands } from './run.js';
import { screenshotCommands } from './screenshots.js';
import type { HostCommands } from './types.js';
import { variableCommands } from './variables.js';
import { windowCommands } from './windows.js';

export const hostCommands: HostCommands = {
  ...csvCommands,
  ...deviceCommands,
  ...downloadCommands,
  ...inputCommands,
  ...navigationCommands,
  ...networkCommands,
  ...runCommands,
  ...screenshotCommands,
  ...variableCommands,
  ...windowCommands,
};
