import { RowFault } from '../../language/errors.js';
import { parseKeySequence } from '../../language/keys.js';
import { current } from '../current.js';
import { fireKey } from '../events.js';
import { findElement } from '../locators/index.js';
import type { PageState } from '../messages.js';
import { noteSecret } from './fields.js';
import type { Commands } from './types.js';

function keyEvent(type: string): Commands[string] {
  return (locator, sequence) => {
    const element = findElement(locator);
    const code = parseKeySequence(String(sequence));
    if (code === undefined) throw new RowFault('invalid keySequence');
    fireKey(element, type, code);
  };
}

function hold(modifier: keyof PageState['modifiers'], isDown: boolean): Commands[string] {
  return () => {
    current.state.modifiers[modifier] = isDown;
  };
}

export const keyboardCommands: Commands = {
  doKeyDown: keyEvent('keydown'),
  doKeyUp: keyEvent('keyup'),
  doKeyPress: keyEvent('keypress'),
  doTypeKeys(locator, text) {
    const element = findElement(locator);
    noteSecret(element, text);
    for (const character of String(text).split('')) {
      for (const type of ['keydown', 'keyup', 'keypress']) fireKey(element, type, character.charCodeAt(0));
    }
  },
  doAltKeyDown: hold('altKey', true),
  doAltKeyUp: hold('altKey', false),
  doControlKeyDown: hold('ctrlKey', true),
  doControlKeyUp: hold('ctrlKey', false),
  doMetaKeyDown: hold('metaKey', true),
  doMetaKeyUp: hold('metaKey', false),
  doShiftKeyDown: hold('shiftKey', true),
  doShiftKeyUp: hold('shiftKey', false),
};
