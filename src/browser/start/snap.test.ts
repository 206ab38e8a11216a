import { chmodSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../../../test/support/files.js';
import { firefoxSnapBehind, folderSharedWithSnap } from './snap.js';

const PROGRAMS = {
  'snap/bin/firefox': '',
  'snap/bin/geckodriver': '',
  'snap/firefox/current/usr/lib/firefox/firefox': '',
  'usr/bin/firefox': '#!/bin/sh\nexec /snap/bin/firefox "$@"',
  'opt/firefox/firefox': 'a build from mozilla.org',
};

test("a launcher of the snap's Firefox gives way to the real program, with the snap's own driver", () => {
  const machine = folder(PROGRAMS);
  const at = (file) => path.join(machine, file);
  for (const program of Object.keys(PROGRAMS)) chmodSync(at(program), 0o755);
  const snap = {
    browserPath: at('snap/firefox/current/usr/lib/firefox/firefox'),
    driverPath: at('snap/bin/geckodriver'),
  };

  expect(firefoxSnapBehind(at('usr/bin/firefox'), at('snap'))).toEqual(snap);
  expect(firefoxSnapBehind(at('snap/bin/firefox'), at('snap'))).toEqual(snap);
  expect(firefoxSnapBehind(at('opt/firefox/firefox'), at('snap'))).toBeUndefined();
});

test('only that driver needs a folder in the home', () => {
  expect(folderSharedWithSnap('/snap/bin/geckodriver', '/home/ann')).toBe('/home/ann/snap/firefox/common');
  expect(folderSharedWithSnap('/usr/bin/geckodriver', '/home/ann')).toBeUndefined();
});
