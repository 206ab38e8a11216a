import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { identifierOf } from '../identifiers.js';
import { LIMITS } from '../webdriver/limits.js';
import { ACTIONS, QUERIES } from './operations.js';

const read = (file) => readFileSync(new URL(`../${file}`, import.meta.url), 'utf8');
const readAll = (folder) =>
  readdirSync(new URL(`../${folder}`, import.meta.url))
    .map((name) => read(`${folder}/${name}`))
    .join('\n');

test.for([
  ['playwright', 'playwright/helpers', (name) => `function ${name}[(<]`, {}],
  ['python', 'python/helpers/helpers', (name) => `def ${identifierOf(name, 'snake')}\\(`, LIMITS.lacks],
  ['java', 'java/helpers', (name) => `public [^=(]* ${name}\\(`, LIMITS.lacks],
])('%s prints every operation, or says that it lacks it', ([target, folder, definition, lacks]) => {
  const [helpers, printer] = [readAll(folder), read(`${target}/expressions.ts`)];
  const isKnown = (name) =>
    name in lacks ||
    new RegExp(definition(name)).test(helpers) ||
    new RegExp(`^  ${name}[:(,]`, 'm').test(printer) ||
    (target !== 'playwright' && ['pattern', 'partPattern'].includes(name));
  expect(Object.keys({ ...ACTIONS, ...QUERIES }).filter((name) => !isKnown(name))).toEqual([]);
});
