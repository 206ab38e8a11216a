// Ubuntu's Firefox is a snap, with a file system of its own. geckodriver's manual says what that takes, under
// "Running Firefox in a container-based package".
import { readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { isExecutable } from './programs.js';

/** `/usr/bin/firefox` is a short script there. */
const MAX_LAUNCHER_BYTES = 10_000;

function startsSnap(program: string, root: string): boolean {
  const real = realpathSync(program);
  if (program.startsWith(root + path.sep) || path.basename(real) === 'snap') return true;
  return statSync(real).size <= MAX_LAUNCHER_BYTES && readFileSync(real, 'latin1').includes('/snap/bin/firefox');
}

/**
 * For a program that starts the snap's Firefox: the real browser, since geckodriver refuses a launcher, and the driver
 * that runs inside the same container. Gives nothing for any other program.
 */
export function firefoxSnapBehind(
  program: string,
  root = '/snap',
): { browserPath: string; driverPath: string } | undefined {
  const browserPath = path.join(root, 'firefox/current/usr/lib/firefox/firefox');
  const driverPath = ['geckodriver', 'firefox.geckodriver']
    .map((name) => path.join(root, 'bin', name))
    .find(isExecutable);
  return driverPath && isExecutable(browserPath) && startsSnap(program, root) ? { browserPath, driverPath } : undefined;
}

/** A snap has its own `/tmp`. This folder is the same inside it and outside, so profiles and downloads can go there. */
export function folderSharedWithSnap(driverPath: string, home: string, root = '/snap'): string | undefined {
  const isOfFirefoxSnap = path.dirname(driverPath) === path.join(root, 'bin') && driverPath.endsWith('geckodriver');
  return isOfFirefoxSnap ? path.join(home, 'snap/firefox/common') : undefined;
}
