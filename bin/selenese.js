#!/usr/bin/env node
import { existsSync } from 'node:fs';

const main = new URL('../dist/main.js', import.meta.url);

if (existsSync(main)) {
  await import(main);
} else {
  console.error("error: selenese is not built yet. Run 'npm install' in its folder.");
  process.exitCode = 2;
}
