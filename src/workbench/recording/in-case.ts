import type { Browser } from '../../browser/browser.js';
import { useTool } from '../../browser/tools.js';
import type { Place } from '../../documents/document.js';
import type { Editor } from '../../documents/editor.js';
import { builtInCatalogue } from '../../language/catalogue/index.js';
import type { Cells } from '../../language/model.js';
import { textOf } from '../../language/values.js';
import type { CaseParts } from '../../run/case/parts.js';
import type { Recorded, RecordingClient } from '../api.js';
import { Recorder, aborted } from './recorder.js';
import { MAIN_WINDOW, Recording, type Selected } from './recording.js';

export interface Site {
  parts: CaseParts;
  editor: Editor;
  place: Place;
  /** The row above the place. */
  previous?: Cells;
}

/** The locators of the run's window and frame. If one has gone, the run falls back to the main window or the top. */
async function selectionOf(browser: Browser): Promise<Selected> {
  const { selection, protocol } = browser;
  if (protocol.hasSeenClose(selection.window)) selection.select(selection.main);
  const { window, frames: indexes } = selection;
  const survey = (depth: number): ReturnType<typeof useTool<'survey'>> =>
    selection.visit(window, indexes.slice(0, depth), () => useTool(browser, 'survey', [])).catch(() => undefined);

  const frames: string[] = [];
  for (const [depth, index] of indexes.entries()) frames.push((await survey(depth))?.frames[index] ?? '');
  if (frames.includes('')) selection.fallBackToTop();
  const locator = window === selection.main ? MAIN_WINDOW : ((await survey(0))?.window ?? '_blank');
  return { window: locator, frames: selection.isInFrame ? frames : [] };
}

/** A person waits for what a click brings without thinking of it. A replay must be told to. */
export function mayLeavePageChanging(row: Cells | undefined): boolean {
  const invocation = row && builtInCatalogue().find(row.command)?.invocation;
  return invocation?.traits.activates === true && !invocation.andWait;
}

/** Records rows for a place in a paused case. They need not run, since the person has just done what they do. */
export async function recordInCase(
  { parts, editor, place, previous }: Site,
  signal: AbortSignal,
  client: RecordingClient,
): Promise<Recorded> {
  const { browser, rules, site, suite, secrets } = parts;
  const format = editor.documentAt(place).formatWith(rules);
  await useTool(browser, 'clear');
  const recording = new Recording(format, {
    selection: await selectionOf(browser),
    variables: new Map([...suite.variables].map(([name, value]) => [name, textOf(value)])),
    mustWait: mayLeavePageChanging(previous),
  });
  const origin = /^https?:/.test(site.baseUrl ?? '') ? new URL(site.baseUrl ?? '').origin : '';
  const recorder = new Recorder({
    browser,
    recording,
    origin,
    onChange: () => client.onRows(recording.rows, recording.settled),
  });
  try {
    await recorder.start();
    client.onStart();
    await Promise.race([aborted(signal), recorder.closed]);
  } finally {
    await recorder.stop();
  }

  // The rows below were written for the window and the frame that were selected here.
  if (!browser.isLost) recording.select(await selectionOf(browser));
  for (const { name, text } of recording.passwords.values()) {
    secrets.add(text);
    suite.variables.set(name, text);
  }
  return recording.outcome;
}
