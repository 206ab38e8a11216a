import { expect, test } from 'vitest';
import { parseRow } from '../../language/row-text.js';
import { draftOf, parseEditedRow } from './row-text.js';

const row = (command, target = '', value = '') => ({ command, target, value });

test.for([
  ['open /a', row('open', '/a')],
  ['type|id=a|b', row('type', 'id=a', 'b')],
  ['verifyTitle | regexp:a|b', row('verifyTitle', 'regexp:a|b')],
  ['click | //a \\| //b', row('click', '//a | //b')],
  ['verifyEval | a || b | true', row('verifyEval', 'a || b', 'true')],
])('%s', ([line, cells]) => expect(parseRow(line)).toEqual(cells));

test.for([
  row('click', '//a | //b'),
  row('verifyEval', '1 | 2', '2'),
  row('type', 'a', 'tea '),
  row('type', '| a', 'b\nc'),
])('a change of the command leaves the other cells of $target as they were', (cells) => {
  expect(parseEditedRow(draftOf(cells).replace(/^\w+/, 'echo'), cells)).toEqual({ ...cells, command: 'echo' });
});
