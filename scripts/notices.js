// The notices that must go along with the libraries inside our bundles.
import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';

function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) throw new Error(`${name} is bundled, and has no licence file`);
  return `${name} ${version}\n\n${readFileSync(path.join(folder, file), 'utf8').replaceAll('\r', '').trim()}`;
}

/** @param outputs Entries of an esbuild metafile's `outputs`. */
export function noticesFor(outputs) {
  const inputs = outputs.flatMap((output) => Object.entries(output.inputs));
  const bundled = inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([file]) => file);
  const folders = bundled.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  return [...new Set(folders)].sort().map(noticeOf);
}

export function joinNotices(notices) {
  return `${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
