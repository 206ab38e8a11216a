// The project's files.
import fs from 'node:fs';
import path from 'node:path';
import { test as base, expect } from '@playwright/test';
import { CannotRun } from '../../runtime/errors';
import { settings } from '../../runtime/given';
import { itemsOf } from '../../runtime/values';

export const projectFile = (file: string): string => path.resolve(__dirname, '..', file);

export function readJson<Data>(file: string): Partial<Data> {
  return fs.existsSync(projectFile(file)) ? (JSON.parse(fs.readFileSync(projectFile(file), 'utf8')) as Data) : {};
}

export function readRecords(file: string): unknown[] {
  return itemsOf(readJson(file));
}

/** The copies of files that the old test named, one on each line. */
export function uploadPaths(files: string): string[] {
  const copies = new Map<string, string>(Object.entries(settings.uploads));
  return files.split('\n').map((file) => projectFile(copies.get(file) ?? file));
}

/** Fails the test, whatever waits to catch or excuse a failure. */
export function giveUp(message: string): never {
  base.info().expectedStatus = 'passed'; // with expectFailure
  expect.soft(false, message).toBe(true);
  throw new CannotRun(message);
}

export function secret(name: string): string {
  const value = process.env[name] || readJson<Record<string, string>>('secrets.json')[name];
  return value ?? giveUp(`Set the environment variable ${name}, or put it in secrets.json`);
}
