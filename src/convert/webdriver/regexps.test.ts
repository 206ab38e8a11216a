import { expect, test } from 'vitest';
import { enginePattern, translated } from './regexps.js';

test.for([
  [/^a.*b$/s, String.raw`(?s)^a.*b\Z`],
  [/\$\d+\/[$a-z]{2,}/, String.raw`(?a)\$\d+/[$a-z]{2,}`],
  [/(?:yes|no)(?!t)/i, '(?ia)(?:yes|no)(?!t)'],
])('%s means the same as %s', ([expression, inPython]) => {
  expect(translated(expression, '\\Z', 'a')).toBe(inPython);
});

test.for(['a\\sb', '\\bword', '[^]', '[\\w-.]', '[a&&b]', '(?<name>a)', '(a)\\1', 'a{', '\\u00e9'])(
  '%s is left to the page',
  (source) => expect(translated({ source, flags: '' }, '\\Z')).toBeUndefined(),
);

test('the engine has no flag for dots', () => {
  expect(enginePattern(/a.\.[.]/s)).toBe('regexp:a[^]\\.[.]');
});
