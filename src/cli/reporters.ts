import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, messageOf } from '../language/errors.js';
import { TerminalReporter } from '../report/terminal.js';
import type { Reporter } from '../run/reporter.js';
import type { RunResult } from '../run/results.js';
import { writeAtomically } from '../save/atomic.js';
import type { Flags } from './options.js';

type Format = (run: RunResult) => string;

const FORMATS = {
  junit: async (): Promise<Format> => (await import('../report/junit.js')).junitReport,
  html: async (): Promise<Format> => (await import('../report/html/page.js')).htmlReport,
  json: async (): Promise<Format> => (await import('../report/json.js')).jsonReport,
};

const HOOKS = ['onRunStart', 'onProgress', 'onSuiteStart', 'onRowEnd', 'onCaseEnd', 'onSuiteEnd', 'onRunEnd'] as const;

export function fileReporter(file: string, loadFormat: () => Promise<Format>): Reporter {
  return { onRunEnd: async (run) => writeAtomically(file, (await loadFormat())(run)) };
}

/** The module's default export is a listener or its class, or the module itself is the listener. */
async function importListener(name: string): Promise<Record<string, unknown>> {
  const file = existsSync(name) ? path.resolve(name) : createRequire(path.resolve('index.js')).resolve(name);
  const module = (await import(pathToFileURL(file).href)) as Record<string, unknown>;
  const exported = module.default ?? module;
  if (typeof exported !== 'function') return exported as Record<string, unknown>;
  return (
    exported.prototype ? Reflect.construct(exported, []) : await Reflect.apply(exported, undefined, [])
  ) as Record<string, unknown>;
}

async function userReporter(name: string): Promise<Reporter> {
  const blame = (error: unknown): never => {
    throw new InputError(`The reporter ${name} failed: ${messageOf(error).split('\n')[0]}`);
  };
  const listener = await importListener(name).catch(blame);
  const hooks = HOOKS.filter((hook) => typeof listener?.[hook] === 'function');
  if (hooks.length === 0) throw new InputError(`The reporter ${name} has none of the methods ${HOOKS.join(', ')}`);
  const forward =
    (hook: string) =>
    async (...values: unknown[]): Promise<void> => {
      try {
        // It gets copies, so that it cannot change what the other reports and the exit code say.
        await (listener[hook] as (...values: unknown[]) => unknown)(...structuredCloneOnce(values));
      } catch (error) {
        blame(error);
      }
    };
  return Object.fromEntries(hooks.map((hook) => [hook, forward(hook)]));
}

const copies = new WeakMap<object, unknown>();

function structuredCloneOnce(values: unknown[]): unknown[] {
  return values.map((value) => {
    if (!copies.has(value as object)) copies.set(value as object, structuredClone(value));
    return copies.get(value as object);
  });
}

/** Those that the flags name. */
export async function namedReporters(flags: Flags): Promise<Reporter[]> {
  const files = (['junit', 'html', 'json'] as const).flatMap((format) => {
    const file = flags[format];
    return file === undefined ? [] : fileReporter(file, FORMATS[format]);
  });
  return [...files, ...(await Promise.all((flags.reporter ?? []).map(userReporter)))];
}

/** The terminal comes last, so that its summary shows only once the files are written. */
export async function reportersFor(flags: Flags, isLive: boolean): Promise<Reporter[]> {
  const terminal = new TerminalReporter(process.stdout, { verbose: flags.verbose, live: isLive });
  return [...(await namedReporters(flags)), terminal];
}
