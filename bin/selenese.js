#!/usr/bin/env node
import { createRequire } from 'node:module';

// Importing `node:fs` would load all that it can ever need, which takes longer than printing the help.
const { existsSync, readFileSync, writeSync } = createRequire(import.meta.url)('node:fs');
const built = (file) => new URL(`../dist/${file}`, import.meta.url);

if (!existsSync(built('assets/help.txt'))) {
  console.error("error: selenese is not built yet. Run 'npm install' in its folder.");
  process.exitCode = 2;
} else if (/^(-h|--help)$/.test(process.argv.slice(2).join(' '))) {
  writeSync(1, readFileSync(built('assets/help.txt')));
} else {
  await import(built('main.js'));
}
