import { action, group } from './declare.js';
import type { Traits } from './traits.js';

function answer(answersDialog: Traits['answersDialog']): Traits {
  return { answersDialog, neverLoads: true, ignoresUnreadDialogs: true };
}

/** Commands that Katalon Recorder and today's Selenium IDE added. */
export const recorderCommands = [
  ...group('Mouse', [
    action(
      'dragAndDropToObjectByJqueryUI',
      ['locator', 'otherLocator'],
      'Drags an element by its centre to the centre of another, with the events that jQuery UI needs.',
      { input: 'mouse' },
    ),
  ]),
  ...group('Keyboard', [
    action('setText', ['locator', 'text?'], 'Sets the value of a field, with no key events in any dialect.', {
      worksOn: 'field',
      input: 'keyboard',
      entersText: true,
      replacesValue: true,
    }),
  ]),
  ...group('Forms', [
    action(
      'upload',
      ['locator?', 'file'],
      'Drops a file on an element or on the page, and puts it in a file field. Commas separate several files.',
      { uploads: true, needsPage: true },
    ),
  ]),
  ...group('Elements', [
    action('showElement', ['locator'], 'Makes an element visible, and brings it into view.', {
      neverLoads: true,
      rigsPage: true,
    }),
  ]),
  ...group('Dialogs', [
    action('acceptAlert', [], 'In a `.side` test, closes the open dialog with OK.', answer('accepts')),
    action('acceptConfirmation', [], 'The same as `acceptAlert`.', answer('accepts')),
    action('dismissConfirmation', [], 'In a `.side` test, closes the open dialog with Cancel.', answer('dismisses')),
    action('dismissPrompt', [], 'The same as `dismissConfirmation`.', answer('dismisses')),
    action('answerPrompt', ['text?'], 'In a `.side` test, types into the open prompt and closes it.', answer('types')),
  ]),
  ...group('Variables and scripts', [
    action(
      'storeCsv',
      ['csvAddress', 'variable'],
      'Stores the cell at `file,row,column`, with rows from 0. For a file alone, stores its columns and `length`.',
      { usesCsv: true },
    ),
    action(
      'writeToCSV',
      ['csvAddress', 'text?'],
      'Sets the cell at `file,row,column`, in a copy in the output folder.',
      {
        usesCsv: true,
      },
    ),
    action('appendToCSV', ['file', 'text?'], 'Adds a row such as `Sam,Smith`, to a copy in the output folder.', {
      usesCsv: true,
    }),
  ]),
];
