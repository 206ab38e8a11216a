import { expect, test } from 'vitest';
import { rulesOf } from '../../language/dialects/index.js';
import { formatCells } from '../../language/model.js';
import { MAIN_WINDOW, Recording } from './recording.js';

const CLASSIC = { rules: rulesOf({ dialect: 'classic' }), hasPatterns: true, hasLineBreaks: true };
const SIDE = { rules: rulesOf({ dialect: 'side' }), hasPatterns: false, hasLineBreaks: true };

function record(format = CLASSIC, start) {
  const recording = new Recording(
    format,
    start && { selection: { window: MAIN_WINDOW, frames: [] }, variables: new Map(), ...start },
  );
  const add = (command, target, value = '', more) =>
    recording.addEvent({ command, target, value, frames: [], ...more }, MAIN_WINDOW);
  return { recording, add, rows: () => recording.rows.map(formatCells) };
}

test('the rows that fill in a field give way to its next edit, and those of another field do not', () => {
  const { recording, add, rows } = record();
  add('click', 'id=a', '', { field: 1 });
  add('type', 'id=a', 'x', { field: 1 });
  add('waitForValue', 'id=copy', 'x', { field: 1 });
  expect(recording.settled).toBe(0);
  add('type', 'id=a', 'xy', { field: 1 });
  add('type', 'id=b', 'z', { field: 2 });
  add('type', 'id=a', 'xyz', { field: 3 });
  expect(rows()).toEqual(['type | id=a | xy', 'type | id=b | z', 'type | id=a | xyz']);
  expect(recording.settled).toBe(2);
});

test('a choice that loaded a page stays', () => {
  const { recording, add, rows } = record();
  add('select', 'id=a', 'label=x', { field: 1 });
  recording.noteLoad(MAIN_WINDOW);
  add('select', 'id=a', 'label=y', { field: 1 });
  expect(rows()).toEqual(['selectAndWait | id=a | label=x', 'select | id=a | label=y']);
});

test('a late field is waited for once', () => {
  const { add, rows } = record();
  for (const text of ['x', 'xy']) add('type', 'id=a', text, { field: 1, isLate: true });
  expect(rows()).toEqual(['waitForElementPresent | id=a', 'type | id=a | xy']);
});

test('a password becomes a variable: one that the case has for it, or a new one', () => {
  const { recording, add, rows } = record(CLASSIC, { variables: new Map([['password', 'old']]) });
  add('type', 'id=a', 'old', { field: 1, isSecret: true });
  add('type', 'id=b', 'new', { field: 2, isSecret: true });
  expect(rows()).toEqual(['type | id=a | ${password}', 'type | id=b | ${password2}']);
  expect(recording.outcome.passwords).toEqual(['password2']);
});

test('rows start from the frame that the case has selected', () => {
  const { add, rows } = record(CLASSIC, { selection: { window: MAIN_WINDOW, frames: ['name=left'] } });
  add('click', 'id=a', '', { frames: ['name=left', 'index=0'] });
  add('click', 'id=b');
  expect(rows()).toEqual(['selectFrame | index=0', 'click | id=a', 'selectFrame | relative=top', 'click | id=b']);
});

test.for([
  [CLASSIC, ['chooseCancelOnNextConfirmation', 'clickAndWait | id=a', 'assertConfirmation | exact:Sure?']],
  [SIDE, ['click | id=a', 'assertConfirmation | Sure?', 'dismissConfirmation']],
])('a dialog and a load are spelt as the format has them', ([format, expected]) => {
  const { recording, add, rows } = record(format);
  const openedAt = Date.now();
  add('click', 'id=a');
  recording.addDialog({ kind: 'confirm', text: 'Sure?', isAccepted: false, answer: '', openedAt });
  recording.noteLoad(MAIN_WINDOW);
  expect(rows()).toEqual(expected);
});
