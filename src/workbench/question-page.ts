import { useTool } from '../browser/tools.js';
import type { Editor } from '../documents/editor.js';
import { idOf } from '../language/ids.js';
import type { Asker, Scene } from '../repair/replies.js';
import type { QuestionPage } from './api.js';
import { findElement, pickElement } from './pointing.js';
import { recordInCase } from './recording/in-case.js';

function pageOf({ parts, row, previous, pointAt, withRecorded }: Scene, editor: Editor): QuestionPage {
  return {
    mask: (text) => parts.secrets.mask(text),
    find: (locator) => findElement(parts, locator),
    async pick(signal) {
      const locators = await pickElement(parts, signal);
      const [steadiest] = locators ?? [];
      return locators && { locators, reply: steadiest === undefined ? undefined : await pointAt?.(steadiest) };
    },
    async record(signal, client) {
      const site = { parts, editor, place: { before: idOf(row) }, previous };
      const recorded = await recordInCase(site, AbortSignal.any([signal, parts.clock.signal]), client);
      const typed = recorded.passwords.map((name) => [name, parts.suite.variables.get(name)]);
      const reply = recorded.rows.length > 0 ? await withRecorded(recorded.rows) : undefined;
      return { reply, passwords: Object.fromEntries(typed) as Record<string, string> };
    },
  };
}

/** Gives a client the page of each question to work in. */
export function askingIn(editor: Editor, ask: Asker<QuestionPage>): Asker {
  return async ({ page: scene, ...inquiry }) => {
    const reply = await ask({ ...inquiry, page: scene && pageOf(scene, editor) });
    // An outline must be gone before the next row can take a screenshot.
    if (scene) await useTool(scene.parts.browser, 'clear').catch(() => {});
    return reply;
  };
}
