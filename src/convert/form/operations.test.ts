import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { identifierOf } from '../identifiers.js';
import { LIMITS } from '../webdriver/limits.js';
import { ACTIONS, QUERIES, runtimeSteps } from './operations.js';

const read = (file) => readFileSync(new URL(`../${file}`, import.meta.url), 'utf8');
const readAll = (folder) =>
  readdirSync(new URL(`../${folder}`, import.meta.url))
    .filter((name) => name.includes('.'))
    .map((name) => read(`${folder}/${name}`))
    .join('\n');

test.for([
  ['playwright', 'playwright/helpers', (name) => `export (async )?(function|const) ${name}\\b`, {}],
  ['python', 'python/helpers/helpers', (name) => `def ${identifierOf(name, 'snake')}\\(`, LIMITS.lacks],
  ['java', 'java/helpers', (name) => `public [^=(]* ${name}\\(`, LIMITS.lacks],
])('%s prints every operation, or says that it lacks it', ([target, folder, definition, lacks]) => {
  const [helpers, printer] = [
    readAll(folder),
    read(`${target}/expressions.ts`) + (target === 'playwright' ? '' : read('webdriver/calls.ts')),
  ];
  const isKnown = (name) =>
    name in lacks ||
    runtimeSteps().some((step) => step.name === name) ||
    new RegExp(definition(name)).test(helpers) ||
    new RegExp(`^  ${name}[:(,]`, 'm').test(printer) ||
    ['pattern', 'partPattern'].includes(name);
  expect(Object.keys({ ...ACTIONS, ...QUERIES }).filter((name) => !isKnown(name))).toEqual([]);
});

test('the runtime has a function for each of its steps', () => {
  const runtime = ['runtime', 'runtime/webdriver'].map(readAll).join('\n');
  expect(runtimeSteps().filter(({ name }) => !new RegExp(`export (function|const) ${name}\\b`).test(runtime))).toEqual(
    [],
  );
});
