// `helpers.ts` of a converted project, which has only what its tests use.
import { asset } from '../../assets.js';
import { type RuntimeStep, runtimeSteps } from '../form/operations.js';
import { TYPESCRIPT, pruned } from '../pruning.js';

const OWN = 'project session fixtures checks finding loads input windows network engine'.split(' ');
/** The parts of the runtime that need no page. */
const SHARED = 'errors dialog-queue dialogs values patterns addresses window-choice'.split(' ');

const IMPORTS = `import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, selectors, test as base } from '@playwright/test';
import type { BrowserContext, BrowserContextOptions, Frame, FrameLocator, Locator, Page } from '@playwright/test';
import type { CDPSession, Download, ElementHandle, Request, Response } from '@playwright/test';
import settings from '../settings.json';`;

const TYPES: Record<string, string> = { element: 'Locator', isOn: 'boolean', boolean: 'boolean' };

function helperFor({ name, kind, parameters, gives }: RuntimeStep): string {
  const typed = parameters.map((parameter) => `${parameter}: ${TYPES[parameter] ?? 'string'}`).join(', ');
  const [step, isOnElement] = [`'${name}'`, parameters[0] === 'element'];
  const head = `export const ${name} = (${typed}): Promise<${gives ? (TYPES[gives] ?? 'string') : 'void'}> =>`;
  const inFrame = `inPage(${['selected()', step, ...parameters].join(', ')})`;
  if (kind === 'read')
    return `${head} ${isOnElement ? `readElement(${[step, ...parameters].join(', ')})` : `reading(() => ${inFrame})`};`;
  const onMatch = `inPage(${['found', step, ...parameters.slice(1)].join(', ')})`;
  return `${head}\n  ${isOnElement ? `actOn(element, (found) => ${onMatch})` : `acting(() => ${inFrame}.catch(unlessPageHasGone))`};`;
}

function allHelpers(): string {
  const read = (file: string): string => asset(`converted/${file}.ts`).replace(/^import [^;]*;\n/gm, '');
  const own = OWN.map((subject) => read(`playwright/${subject}`)).join('\n');
  const declared = TYPESCRIPT.declarations(own);
  const inRuntime = runtimeSteps().filter(({ name, kind }) => kind !== 'ask' && !declared.includes(name));
  const shared = SHARED.map((subject) => read(`runtime/${subject}`));
  const heading = '// These are done by the function of the same name in runtime.js.';
  return [IMPORTS, own, heading, ...inRuntime.map(helperFor), ...shared].join('\n\n');
}

/** By name: whether it gives a promise. */
export function readHelpers(): Map<string, boolean> {
  const exported = /^export (?:async )?(?:function|const|class) (\w+)(?:[^{;]*\): (Promise))?/gm;
  return new Map([...allHelpers().matchAll(exported)].map(([, name = '', promise]) => [name, promise !== undefined]));
}

export function helperFile(used: Set<string>, flags: string[]): string {
  const code = pruned({ all: allHelpers() }, TYPESCRIPT, used, flags).get('all') ?? '';
  return code.replace(/^export ((?:async )?\w+ (\w+))/gm, (whole, rest: string, name: string) =>
    used.has(name) ? whole : rest,
  );
}
