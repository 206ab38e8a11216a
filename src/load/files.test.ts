import { expect, test } from 'vitest';
import { pathInLink } from './files.js';

test.for([
  ['file:///C:/tests/a.html', 'C:/tests/a.html'],
  ['file://localhost/c|/a.html', 'c:/a.html'],
  ['FILE:/D%3A/a.html', 'D:/a.html'],
  ['file://C:\\tests\\a.html', 'C:/tests/a.html'],
  ['file://server/share/a.html', '//server/share/a.html'],
  ['..\\cases\\a.html', '../cases/a.html'],
])('on Windows, %s is %s', ([link, path]) => expect(pathInLink(link ?? '', 'win32')).toBe(path));

test('elsewhere, a file URL is a path from the root', () => {
  expect(pathInLink('file:///srv/a.html', 'linux')).toBe('/srv/a.html');
  expect(pathInLink('file://localhost/srv/a.html', 'linux')).toBe('/srv/a.html');
});
