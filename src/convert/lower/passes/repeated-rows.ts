// A run of rows that many cases repeat becomes a routine, with a parameter for each typed value that differs.
import type { Operation } from '../../form/operations.js';
import type { Call, Expression, Local, Routine, Statement } from '../../form/tree.js';
import { asksBrowser, expressionsIn, isRepeatable, operationsIn, partsIn } from '../../form/walk.js';
import { Names } from '../../source.js';
import { captionOf, nameOfSteps } from './step-names.js';

const MIN_ROWS = 3;
const MIN_CASES = 3;
/** Two cases are enough for a run of this length. */
const MIN_ROWS_IN_TWO_CASES = 8;
const MAX_ROWS = 60;
const MAX_PARAMETERS = 5;

const ENTERING: Operation[] = ['setValue', 'fill', 'retype', 'sendKeys', 'choose', 'userChoose'];
const MOVABLE: Statement['kind'][] = ['step', 'loading', 'check', 'softly', 'comment', 'assign'];

interface Holder {
  body: Statement[];
}

/** A statement at the top of a body. Two with one shape differ at most in the value that they enter. */
interface Entry {
  holder: Holder;
  statement: Statement;
  shape?: number;
  entered?: Expression;
  before?: Entry;
  after?: Entry;
  /** What takes its place. */
  replacement?: Statement[];
}

/** The same rows in each of their places. */
type Run = Entry[][];

function enteringCall(statement: Statement): Call | undefined {
  const action = statement.kind === 'step' || statement.kind === 'loading' ? statement.call : undefined;
  const value = action?.kind === 'call' && ENTERING.includes(action.operation) && action.args.at(-1);
  // An argument is worked out before the first of the rows, which may set a variable.
  const isKnownEarly =
    value && isRepeatable(value) && !asksBrowser(value) && !partsIn(value).some(({ kind }) => kind === 'variable');
  return isKnownEarly ? action : undefined;
}

function entering(statement: Statement, value: Expression): Statement {
  const action = enteringCall(statement);
  return action ? ({ ...statement, call: { ...action, args: action.args.with(-1, value) } } as Statement) : statement;
}

function entriesOf(holder: Holder, shapes: Map<string, number>): Entry[] {
  const entries = holder.body.map((statement): Entry => {
    const setsLocal = statement.kind === 'assign' && statement.to.kind === 'local';
    if (!MOVABLE.includes(statement.kind) || setsLocal) return { holder, statement };
    const key = JSON.stringify({ ...entering(statement, { kind: 'list', items: [] }), origin: undefined });
    if (!shapes.has(key)) shapes.set(key, shapes.size);
    return { holder, statement, shape: shapes.get(key), entered: enteringCall(statement)?.args.at(-1) };
  });
  for (const [index, entry] of entries.entries())
    Object.assign(entry, { before: entries[index - 1], after: entries[index + 1] });
  return entries;
}

function differs(places: Entry[]): boolean {
  const first = JSON.stringify(places[0]?.entered);
  return places.some(({ entered }) => JSON.stringify(entered) !== first);
}

/** The locals that a row reads, but for those in a value that becomes a parameter. */
function localsRead(places: Entry[]): Local[] {
  const [{ statement }] = places as [Entry];
  const fixedPart = differs(places) ? entering(statement, { kind: 'list', items: [] }) : statement;
  return expressionsIn([fixedPart]).filter((part) => part.kind === 'local');
}

function localsOf(run: Run): Local[] {
  return [...new Map(run.flatMap(localsRead).map((local) => [local.name, local])).values()];
}

function isAction([entry]: Entry[]): boolean {
  return entry?.statement.kind === 'step' || entry?.statement.kind === 'loading';
}

/** Grows a run at both ends, for as long as all of its places agree. */
function grown(seed: Run): Run {
  let run = seed;
  const taken = new Set(seed.flat());
  for (const side of ['after', 'before'] as const) {
    while (run.length < MAX_ROWS) {
      const next = (run.at(side === 'after' ? -1 : 0) ?? []).flatMap((entry) => entry[side] ?? []);
      const agrees = (entry: Entry): boolean =>
        entry.shape !== undefined && entry.shape === next[0]?.shape && !entry.replacement && !taken.has(entry);
      if (next.length !== seed[0]?.length || !next.every(agrees)) break;
      const longer = side === 'after' ? [...run, next] : [next, ...run];
      if (localsOf(longer).length + longer.filter(differs).length > MAX_PARAMETERS) break;
      for (const entry of next) taken.add(entry);
      run = longer;
    }
  }
  // A check belongs with the action before it. A comment, or the opening of a page, belongs with the row after it.
  const leadsOn = ({ statement }: Entry): boolean =>
    statement.kind === 'comment' || operationsIn([statement]).includes('open');
  const last = run.findLastIndex(([entry]) => entry && !leadsOn(entry));
  return run.some(isAction) ? run.slice(run.findIndex(isAction), last + 1) : [];
}

function isWorthSharing(run: Run): boolean {
  const rows = run.filter(([entry]) => entry?.statement.kind !== 'comment').length;
  const cases = new Set(run[0]?.map(({ holder }) => holder)).size;
  return cases >= MIN_CASES ? rows >= MIN_ROWS : cases === 2 && rows >= MIN_ROWS_IN_TWO_CASES;
}

function routineOf(run: Run, routineNames: Names): Routine {
  const locals = localsOf(run);
  const names = new Names(locals.map(({ name }) => name));
  const parameters: Local[] = [];
  const body = run.map((places) => {
    const [{ statement }] = places as [Entry];
    if (!differs(places)) return statement;
    const parameter: Local = { kind: 'local', name: names.take(captionOf(statement) || 'text'), type: 'text' };
    parameters.push(parameter);
    return entering(statement, parameter);
  });
  const wanted = nameOfSteps(run.flatMap(([entry]) => entry?.statement ?? []));
  const name = routineNames.take(wanted, (number) => `${wanted} ${number}`);
  for (const entry of run.flat()) entry.replacement = [];
  for (const [place, first] of (run[0] ?? []).entries()) {
    const values = run.filter(differs).flatMap((places) => places[place]?.entered ?? []);
    const [start, end] = [first.statement.origin, run.at(-1)?.[place]?.statement.origin];
    const origin = start && { ...start, lastLine: end?.lastLine ?? end?.line };
    first.replacement = [{ kind: 'invoke', routine: name, args: [...values, ...locals], origin }];
  }
  return { name, parameters: [...parameters, ...locals], body };
}

/** The places, that are still free and do not overlap, where the shortest run starts at one of these. */
function seedAt(starts: Entry[]): Run {
  const taken = new Set<Entry>();
  const places = starts
    .map((start) => shortestRunAt(start))
    .filter((entries) => {
      const isFree = entries.every((entry) => !entry.replacement && !taken.has(entry));
      if (isFree) for (const entry of entries) taken.add(entry);
      return isFree;
    });
  return Array.from({ length: MIN_ROWS }, (_, row) => places.flatMap((entries) => entries[row] ?? []));
}

function shortestRunAt(start: Entry | undefined, length = MIN_ROWS): Entry[] {
  return length > 0 && start?.shape !== undefined ? [start, ...shortestRunAt(start.after, length - 1)] : [];
}

/** Changes the bodies, and gives the routines that they now call. The commonest runs are taken first. */
export function shareRepeatedRows(holders: Holder[], names: Names): Routine[] {
  const shapes = new Map<string, number>();
  const entries = holders.map((holder) => entriesOf(holder, shapes));
  const starts = new Map<string, Entry[]>();
  for (const start of entries.flat()) {
    const key = shortestRunAt(start).map(({ shape }) => shape);
    if (key.length === MIN_ROWS) (starts.get(key.join()) ?? starts.set(key.join(), []).get(key.join()))?.push(start);
  }
  const routines: Routine[] = [];
  for (const same of [...starts.values()].sort((one, other) => other.length - one.length)) {
    const seed = seedAt(same);
    const run = new Set(seed[0]?.map(({ holder }) => holder)).size > 1 ? grown(seed) : [];
    if (isWorthSharing(run)) routines.push(routineOf(run, names));
  }
  for (const [index, holder] of holders.entries())
    holder.body = (entries[index] ?? []).flatMap(({ replacement, statement }) => replacement ?? statement);
  return routines;
}
