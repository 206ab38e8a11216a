import path from 'node:path';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { caseHtml, folder } from '../../../test/support/files.js';
import { Editor } from '../../documents/editor.js';
import { rulesOf } from '../../language/dialects/index.js';
import { idOf } from '../../language/ids.js';
import { Archive } from '../../load/archive.js';
import { RowEvents } from '../events.js';
import { Secrets } from '../evidence/secrets.js';
import { CellFiller } from '../rows/cells.js';
import { Journal } from '../rows/journal.js';
import { Variables } from '../state/variables.js';
import { AGAIN, GO_ON } from './controller.js';
import { Interpreter } from './interpreter.js';
import { RowList } from './row-list.js';

/** Three commands stand for all that a page would run: `echo` succeeds, and `verifyEval` and `assertEval` fail. */
const OUTCOMES = {
  echo: { status: 'done' },
  verifyEval: { status: 'failed', message: 'soft' },
  assertEval: { status: 'failed', message: 'hard', ends: 'case' },
};

/** Opens rows written as `echo | a; label | x`. */
async function open(text, files = {}) {
  const html = Object.entries({ ...files, 't.html': text }).map(([name, rows]) => [
    name,
    caseHtml(rows.replaceAll('; ', '\n')),
  ]);
  const archive = new Archive();
  const [{ cases }] = await archive.load([path.join(folder(Object.fromEntries(html)), 't.html')]);
  const [testCase] = cases;
  const [variables, functions, rules] = [new Variables(), new Map(), rulesOf(testCase)];
  const suite = { variables, functions, scripts: { extensions: [] } };
  const filler = new CellFiller(undefined, suite, rules);
  const journal = new Journal({ examine() {} }, new Secrets(), variables);
  const batches = [];
  const executor = {
    run(rows) {
      const failing = rows.findIndex(({ command }) => command !== 'echo');
      const ran = rows.slice(0, failing < 0 ? undefined : failing + 1);
      const executed = ran.map((row) => ({
        row,
        cells: filler.fillVariables(row),
        outcome: OUTCOMES[row.command],
        milliseconds: 0,
      }));
      batches.push(executed.map(({ cells }) => cells.target));
      return executed;
    },
  };
  const evaluate = (source) => runInNewContext(source, Object.fromEntries(variables));
  const parts = {
    ...{ archive, rules, suite, filler, journal, executor },
    expressions: { evaluate, evaluateOne: evaluate, isTrue: (source) => Boolean(evaluate(source)) },
    clock: { signal: new AbortController().signal },
    running: { startRow() {} },
    pageErrors: { judge: (outcome) => outcome },
  };
  const listenerErrors = [];
  async function run({ listeners = [], controller } = {}) {
    const events = new RowEvents(testCase, listeners, (error) => listenerErrors.push(error.message));
    const whole = controller && { beforeRow: () => GO_ON, afterFailure: () => GO_ON, ...controller };
    await new Interpreter(parts, events, whole).run(new RowList(testCase.rows, { archive, functions }));
    const withStatus = (wanted) => journal.rows.filter(({ status }) => status === wanted);
    const failed = withStatus('failed').map(({ target }) => target);
    return { ran: batches.flat().join(' '), failed, errors: withStatus('error').map(({ message }) => message) };
  }
  const id = (target) => idOf(testCase.rows.find((row) => row.target === target));
  return { run, id, batches, journal, listenerErrors, editor: new Editor(archive), rows: testCase.rows };
}

/** Gives an order the first time that the run stands at a row. */
function once(target, decide) {
  let isDone = false;
  return (position) => {
    if (isDone || position.row?.target !== target) return GO_ON;
    isDone = true;
    return decide(position) ?? GO_ON;
  };
}

const echo = (target) => ({ command: 'echo', target, value: '' });

describe('flow control', () => {
  test.for([
    ['if | false; echo | a; elseIf | true; echo | b; else; echo | c; endIf; echo | d', 'b d'],
    ['if | true; if | false; echo | a; endIf; echo | b; else; echo | c; endIf', 'b'],
    ['goto | x; echo | a; label | x; gotoIf | false | x; echo | b', 'b'],
    ['skipNext | 2; echo | a; echo | b; echo | c', 'c'],
    ['times | 2; times | 2; echo | a; break; endTimes; echo | b; endTimes', 'a b a b'],
    ['times | 2; echo | a; continue | true; echo | b; endTimes', 'a a'],
    ['while | false; echo | a; endWhile; echo | b', 'b'],
    ['function | f; echo | ${n}; return; echo | no; endFunction; call | f | n = 1; call | f | n = 2', '1 2'],
    ['try; verifyEval | a; echo | no; catch; echo | b; finally; echo | c; endTry; echo | d', 'a b c d'],
    ['times | 2; try; break; finally; echo | a; endTry; endTimes; echo | b', 'a b'],
    ['echo | a; exitTest; echo | b', 'a'],
  ])('%s runs %s', async ([rows, ran]) => {
    expect(await (await open(rows)).run()).toEqual({ ran, failed: [], errors: [] });
  });

  test('a verify goes on, and an assert ends the case through a finally and a catch that does not take it', async () => {
    const { run } = await open(
      'verifyEval | a; try; assertEval | b; catch | "other"; echo | no; finally; echo | c; endTry; echo | no',
    );
    expect(await run()).toMatchObject({ ran: 'a b c', failed: ['a', 'b'] });
  });

  test('a failure in an included file ends the case that includes it', async () => {
    const { run } = await open('include | part.html; echo | no', { 'part.html': 'assertEval | a; echo | no' });
    expect(await run()).toMatchObject({ ran: 'a', failed: ['a'] });
  });

  test('a jump into a loop is an error', async () => {
    const { run } = await open('goto | x; times | 2; label | x; endTimes');
    expect((await run()).errors).toEqual(["A jump led into the middle of this 'times'"]);
  });
});

describe('listeners', () => {
  const noting = (heard, more) => ({
    onRowStart: ({ id }) => void heard.push(['start', id]),
    onRowEnd: ({ id, result }) => void heard.push([result.status, id]),
    ...more,
  });

  test('each hears of every row by its id, and the rows still go in batches', async () => {
    const { run, rows, batches } = await open('echo | a; verifyEval | b; label | x; echo | c; echo | d');
    const [one, other] = [[], []];
    await run({ listeners: [noting(one), noting(other)] });
    const statuses = ['done', 'failed', 'done', 'done', 'done'];
    expect(one).toEqual(
      rows.flatMap((row, at) => [
        ['start', idOf(row)],
        [statuses[at], idOf(row)],
      ]),
    );
    expect(other).toEqual(one);
    expect(batches).toEqual([
      ['a', 'b'],
      ['c', 'd'],
    ]);
  });

  test('one that reads the page gets the rows one at a time', async () => {
    const { run, batches } = await open('echo | a; echo | b');
    await run({ listeners: [noting([], { readsPage: true })] });
    expect(batches).toEqual([['a'], ['b']]);
  });

  test('one that throws fails no row, and stops no other', async () => {
    const { run, listenerErrors } = await open('echo | a');
    const heard = [];
    const broken = { onRowStart: () => JSON.parse('{'), onRowEnd: () => Promise.reject(new Error('late')) };
    expect(await run({ listeners: [broken, noting(heard)] })).toEqual({ ran: 'a', failed: [], errors: [] });
    expect([heard.length, listenerErrors.length]).toEqual([2, 2]);
  });
});

describe('orders', () => {
  const ROWS = 'echo | a; assertEval | b; echo | c; echo | d';

  test.for([
    ['go-on', () => GO_ON, 'a b', ['b']],
    ['again', () => AGAIN, 'a b b', ['b']],
    ['skip', () => ({ type: 'skip' }), 'a b c d', ['b']],
    ['jump back', (id) => ({ type: 'jump', to: id('a') }), 'a b a b', ['b']],
    ['jump ahead', (id) => ({ type: 'jump', to: id('d') }), 'a b d', ['b']],
    ['stop', () => ({ type: 'stop' }), 'a b', ['b']],
  ])('after a failure: %s', async ([, order, ran, failed]) => {
    const { run, id } = await open(ROWS);
    expect(await run({ controller: { afterFailure: once('b', () => order(id)) } })).toMatchObject({ ran, failed });
  });

  test.for([
    ['skip', () => ({ type: 'skip' }), 'a c d', []],
    ['jump', (id) => ({ type: 'jump', to: id('d') }), 'a d', []],
    ['jump to the end', () => ({ type: 'jump', to: 'end' }), 'a', []],
    ['stop with a refusal', () => ({ type: 'stop', refusal: 'No' }), 'a', ['No']],
  ])('before a row: %s', async ([, order, ran, errors]) => {
    const { run, id } = await open(ROWS);
    expect(await run({ controller: { beforeRow: once('b', () => order(id)) } })).toEqual({ ran, failed: [], errors });
  });

  test('a row whose work is done already succeeds without running, and that clears its failure', async () => {
    const { run, id } = await open(ROWS);
    let hasFailed = false;
    const controller = {
      afterFailure: once('b', () => ((hasFailed = true), { type: 'jump', to: id('b') })),
      beforeRow: ({ row }) => (hasFailed && row.target === 'b' ? { type: 'skip', isDone: true } : GO_ON),
    };
    expect(await run({ controller })).toMatchObject({ ran: 'a b c d', failed: [] });
  });

  test('a stop is noted, so that the case cannot count as passed', async () => {
    const { run, journal } = await open('echo | a; echo | b');
    await run({ controller: { beforeRow: once('b', () => ({ type: 'stop' })) } });
    expect(journal.isStopped).toBe(true);
  });

  test('at the end, the run can go back', async () => {
    const { run, id } = await open('echo | a; echo | b');
    expect((await run({ controller: { atEnd: once(undefined, () => ({ type: 'jump', to: id('b') })) } })).ran).toBe(
      'a b b',
    );
  });

  test('the controller is not asked about a failure that a catch takes', async () => {
    const { run } = await open('try; assertEval | a; catch; echo | b; endTry');
    expect((await run({ controller: { afterFailure: () => ({ type: 'stop' }) } })).ran).toBe('a b');
  });
});

describe('edits during a pause', () => {
  test('a loop keeps its count when rows are added above it and in it', async () => {
    const { run, id, editor } = await open('echo | a; times | 2; echo | b; echo | c; endTimes');
    const beforeRow = once('c', () => {
      editor.insert({ before: id('a') }, [echo('above')]);
      editor.insert({ before: id('b') }, [echo('in')]);
    });
    expect((await run({ controller: { beforeRow } })).ran).toBe('a b c in b c');
  });

  test('a failed row that is deleted is forgotten at a jump to the next', async () => {
    const { run, id, editor } = await open('assertEval | a; echo | b');
    const afterFailure = once('a', () => (editor.delete(id('a')), { type: 'jump', to: id('b') }));
    expect(await run({ controller: { afterFailure } })).toMatchObject({ ran: 'a b', failed: [] });
  });

  test.for([
    ['deleted', (editor, id) => editor.delete(id)],
    ['changed', (editor, id) => editor.change(id, echo('mended'))],
  ])('a failure counts again if its row is %s, and that is undone', async ([, edit]) => {
    const { run, id, editor } = await open('verifyEval | a; echo | b');
    const failing = id('a');
    const afterFailure = () => (edit(editor, failing), AGAIN);
    const beforeRow = once('b', () => void editor.undo());
    expect((await run({ controller: { afterFailure, beforeRow } })).failed).toEqual(['a']);
  });

  test('a failure counts if the run goes back, and never comes to its row again', async () => {
    const { run, id } = await open('echo | a; verifyEval | b');
    const afterFailure = () => ({ type: 'jump', to: id('a') });
    let visits = 0;
    const beforeRow = ({ row }) => (row.target === 'b' && visits++ > 0 ? { type: 'skip' } : GO_ON);
    expect(await run({ controller: { afterFailure, beforeRow } })).toMatchObject({ ran: 'a b a', failed: ['b'] });
  });

  test('a failure is gone once its row has passed as it is now written', async () => {
    const { run, id, editor } = await open('verifyEval | a');
    const afterFailure = () => (editor.change(id('a'), echo('mended')), AGAIN);
    expect(await run({ controller: { afterFailure } })).toMatchObject({ ran: 'a mended', failed: [] });
  });

  test('a row that is added to an included file runs at each later include', async () => {
    const { run, editor } = await open('include | part.html; include | part.html', { 'part.html': 'echo | a' });
    const beforeRow = once('a', (position) => void editor.insert(position.end(), [echo('b')]));
    expect((await run({ controller: { beforeRow } })).ran).toBe('a b a b');
  });

  test('the position tells of a block that an edit has left open', async () => {
    const { run, rows, editor } = await open('if | true; echo | a; endIf');
    const problems = [];
    const beforeRow = once('a', (position) => {
      editor.delete(idOf(rows[2]));
      problems.push(position.problem()?.line);
      editor.undo();
      problems.push(position.problem());
    });
    expect((await run({ controller: { beforeRow } })).ran).toBe('a');
    expect(problems).toEqual([3, undefined]);
  });
});
