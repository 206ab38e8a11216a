import { inputCommands } from './input.js';
import { navigationCommands } from './navigation.js';
import { runCommands } from './run.js';
import type { HostCommands } from './types.js';
import { variableCommands } from './variables.js';
import { windowCommands } from './windows.js';

export const hostCommands: HostCommands = {
  ...inputCommands,
  ...navigationCommands,
  ...runCommands,
  ...variableCommands,
  ...windowCommands,
};
