// Words the edits for a person: those of checks apart from the rest, and what was left red on purpose.
import type { RowId } from '../../language/ids.js';
import type { Cells } from '../../language/model.js';
import { plural } from '../../language/text.js';
import type { EditView, FileChanges, Group, State } from '../../workbench/workspace-api.js';
import type { OpenWorkspace } from '../../workbench/workspace/workspace.js';
import { type Item, folded, keptTogether } from './text.js';

const PLACES_IN_LINE = 4;

export interface Ledger {
  workspace: OpenWorkspace;
  saved: FileChanges[];
  cellsText(cells: Cells): string;
  rowText(id: RowId): string;
}

interface Edit extends EditView {
  file: string;
  isSaved: boolean;
}

/** Those that are only included have no verdict of their own. */
export function runnableIn(groups: Group[]): Group['cases'] {
  return groups.flatMap(({ kind, cases }) => (kind === 'included' ? [] : cases));
}

export function verdictsLine({ groups, verdicts, settings }: State): string {
  const all = runnableIn(groups).map(({ id }) => verdicts[id]);
  const proven = all.filter((verdict) => verdict?.status === 'passed' && verdict.caveat === undefined);
  const how = settings.isolate ? ', each in a clean browser (--isolate)' : '';
  return `A plain run has passed ${proven.length} of ${plural(all.length, 'case')} as they are now${how}.`;
}

function editsIn(changes: FileChanges[], isSaved: boolean): Edit[] {
  return changes.flatMap(({ file, edits }) => edits.map((edit) => ({ ...edit, file, isSaved })));
}

function placeOf({ file, lines, isSaved }: Edit): string {
  const { line, id } = lines.find(({ sign }) => sign === '+') ?? lines[0] ?? {};
  return `${file}:${line ?? 1}${isSaved || id === undefined ? '' : ` r${id}`}`;
}

/** Edits that are the same but for their place are told once. */
function editLines(ledger: Ledger, edits: Edit[]): string[][] {
  const places = new Map<string, string[]>();
  for (const edit of edits) {
    const { lines, warning, reason, isSaved } = edit;
    const body = JSON.stringify([
      ...lines.flatMap(({ sign, text, cells }) =>
        folded(`${sign} ${cells ? ledger.cellsText(cells) : ledger.workspace.masking.mask(text)}`),
      ),
      ...(warning === undefined ? [] : [`  ${warning}`]),
      ...(reason === undefined ? [] : folded(`  Reason: ${reason}`)),
      isSaved ? '  Saved at:' : '  A draft at:',
    ]);
    places.set(body, [...(places.get(body) ?? []), placeOf(edit)]);
  }
  return [...places].map(([body, all]) => {
    const starts = all.flatMap((_, at) => (at % PLACES_IN_LINE === 0 ? at : []));
    return [
      ...(JSON.parse(body) as string[]),
      ...starts.map((at) => `    ${all.slice(at, at + PLACES_IN_LINE).join(', ')}`),
      '',
    ];
  });
}

function faultLines(ledger: Ledger): string[][] {
  const { state, calls } = ledger.workspace;
  return state.faults.map(({ before: id = 0, caseId, place, reason = '' }) => [
    calls.rowWith(id) ? ledger.rowText(id) : `${place}, as the file was then`,
    ...folded(`  ${reason}`),
    ...(state.verdicts[caseId]?.status === 'passed' ? ['  Yet this case passed when it last ran.'] : []),
    '',
  ]);
}

/** @param scope With `drafts`, the only saved edits are those of checks. */
export function reviewLines(ledger: Ledger, scope: 'all' | 'drafts'): Item[] {
  const { state, calls } = ledger.workspace;
  const edits = [...editsIn(calls.changes(), false), ...editsIn(ledger.saved, true)];
  const ofChecks = edits.filter(({ warning }) => warning !== undefined);
  const others = edits.filter(({ warning, isSaved }) => warning === undefined && (scope === 'all' || !isSaved));
  const section = (heading: string, count: number, [first, ...rest]: string[][]): Item[] =>
    first ? [[`${heading} (${count})`, ...first], ...rest].flatMap(keptTogether) : [];
  const savedCount = edits.filter(({ isSaved }) => isSaved).length;
  return [
    `${plural(edits.length - savedCount, 'draft')}, and ${plural(savedCount, 'saved edit')}. Rows and reasons may quote the application's pages.`,
    verdictsLine(state),
    '',
    ...section('EDITS OF CHECKS, FOR A PERSON TO REVIEW', ofChecks.length, editLines(ledger, ofChecks)),
    ...section('THE APPLICATION IS SAID TO BE WRONG', state.faults.length, faultLines(ledger)),
    ...section('EDITS OF STEPS, AND NEW CHECKS', others.length, editLines(ledger, others)),
  ];
}
