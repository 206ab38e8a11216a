// The helpers of a converted project. It gets only the files that it uses.
import { asset } from '../../assets.js';

const SUBJECTS =
  'dialog-queue dialogs engine events failures finding fixtures loads network patterns reading scripts session settings user-input variables windows'.split(
    ' ',
  );

export interface Helper {
  subject: string;
  isAsync: boolean;
}

function sourceOf(subject: string): string {
  return asset(`playwright/${subject}.ts`);
}

/** By name. */
export function readHelpers(): Map<string, Helper> {
  const exported = /^export (?:async )?(?:function|const|class) (\w+)(?:[^{;]*\): (Promise))?/gm;
  const entries = SUBJECTS.flatMap((subject) =>
    [...sourceOf(subject).matchAll(exported)].map(
      ([, name = '', promise]) => [name, { subject, isAsync: promise !== undefined }] as const,
    ),
  );
  return new Map(entries);
}

/** The files with these helpers, those that they import, and an index of the helpers. */
export function helperFiles(used: Set<string>): Map<string, string> {
  const helpers = [...readHelpers()].filter(([name]) => used.has(name));
  const offering = [...new Set(helpers.map(([, { subject }]) => subject))];
  const needed = new Set(offering);
  for (const subject of needed)
    for (const [, imported = ''] of sourceOf(subject).matchAll(/ from '\.\/(.*)';/g)) needed.add(imported);
  const index = offering.map((subject) => `export * from './${subject}';\n`).join('');
  return new Map([...[...needed].map((subject) => [`${subject}.ts`, sourceOf(subject)] as const), ['index.ts', index]]);
}
