import { describe, expect, test } from 'vitest';
import { Secrets } from '../evidence/secrets.js';
import type { CaseResult, RowResult } from '../results.js';
import { Variables } from '../state/variables.js';
import { History } from './history.js';
import { causesOf } from './index.js';

type Details = Partial<RowResult>;

function row(cells: string, details: Details = {}): RowResult {
  const [command = '', target = '', value = ''] = cells.split(' | ');
  return { command, target, value, file: '', line: 0, status: 'done', milliseconds: 0, ...details };
}

const failed = (cells: string, details: Details) => row(cells, { status: 'failed', ...details });
const skipped = (cells: string) => row(cells, { status: 'skipped' });
const missing = (locator: string, details: Details = {}) =>
  row(`click | ${locator}`, { status: 'error', missing: locator, ...details });

/** Its rows are on the lines from 1 of `NAME.html`. */
function caseOf(name: string, ...written: (RowResult | string)[]): CaseResult {
  const file = `${name}.html`;
  const rows = written.map((one, index) => ({ ...(typeof one === 'string' ? row(one) : one), file, line: index + 1 }));
  const status = (['error', 'failed'] as const).find((fault) => rows.some((one) => one.status === fault)) ?? 'passed';
  return { name, file, line: 1, path: [], status, milliseconds: 0, rows };
}

/** Gives each case what it follows from, as a run does for cases that share a browser. */
function inOneSession(cases: CaseResult[], cookies: string[] = []): CaseResult[] {
  const [history, secrets] = [new History(new Variables()), new Secrets()];
  return cases.map((result) => {
    const follows = history.consequenceIn(result.rows, secrets);
    history.add(result, secrets, cookies);
    return { ...result, follows };
  });
}

const evidenceIn = (cases: CaseResult[], cookies?: string[]) => inOneSession(cases, cookies).at(-1)?.follows?.evidence;

/** For each cause, the names of its cases, and then those of its followers. */
function groupsOf(...suites: CaseResult[][]): string[] {
  const names = (cases: { name: string }[]) => cases.map(({ name }) => name).join(' ');
  return causesOf(suites.map((cases) => ({ cases: inOneSession(cases) }))).map(({ cases, followers }) =>
    followers.length > 0 ? `${names(cases)}, then ${names(followers)}` : names(cases),
  );
}

describe('the cause of one case', () => {
  const errorPage = { kind: 'error', text: '502 Bad Gateway' } as const;
  const closest = { expected: 'Saved', found: 'Stored' };

  test.for<[string, string, RowResult]>([
    ['element', 'Nothing matches id=go', missing('id=go')],
    ['error-page', 'An error page came: 502 Bad Gateway', missing('id=go', { wrongPage: errorPage })],
    [
      'sign-in-page',
      'A sign-in page stands in the way',
      missing('id=go', { wrongPage: { kind: 'sign-in', text: '' } }),
    ],
    ['complaint', 'The application says: Name is required', missing('id=go', { complaints: ['Name is required'] })],
    ['text', 'The page says "Stored", and not "Saved"', failed('verifyTextPresent | Saved', { closest })],
    ['text', 'Expected "Cart", and found "Shop"', failed('verifyTitle | Cart', { expected: 'Cart', actual: 'Shop' })],
    ['text', 'This does not hold: verifyChecked | id=a', failed('verifyChecked | id=a', { expected: 'true' })],
    ['other', 'This waited in vain: waitForPopUp | help', failed('waitForPopUp | help', { ends: 'timeout' })],
    ['other', 'x is not defined', row('getEval | x', { status: 'error', message: 'x is not defined' })],
  ])('is of the kind %s: %s', ([kind, summary, fault]) => {
    expect(causesOf([{ cases: [caseOf('a', fault)] }])).toMatchObject([{ kind, summary }]);
  });

  test('is not a standing notice, nor a complaint beside a text that was only reworded', () => {
    const cases = [
      caseOf('a', missing('id=go', { complaints: ['Maintenance on Sunday'] })),
      caseOf('b', failed('verifyTextPresent | Saved', { closest, complaints: ['Name is required'] })),
    ];
    expect(causesOf([{ cases }]).map(({ kind }) => kind)).toEqual(['element', 'text']);
  });

  test('shows a row with its variables filled in', () => {
    const fault = failed('verifyChecked | ${box}', { expected: 'true', resolved: { target: 'id=a', value: '' } });
    expect(causesOf([{ cases: [caseOf('a', fault)] }])[0]?.summary).toBe('This does not hold: verifyChecked | id=a');
  });

  test('is its first fault, and points to that row', () => {
    const cases = [caseOf('fine', 'open | /'), caseOf('a', 'open | /', missing('id=first'), missing('id=second'))];
    expect(causesOf([{ cases: [] }, { cases }])).toEqual([
      {
        kind: 'element',
        summary: 'Nothing matches id=first',
        cases: [{ suiteIndex: 1, caseIndex: 1, name: 'a', file: 'a.html', line: 2 }],
        followers: [],
      },
    ]);
  });

  test('is the problem of a case that could not run', () => {
    const problem = { file: 'suite.html', line: 8, message: 'Cannot read a.html' };
    expect(causesOf([{ cases: [{ ...caseOf('a'), status: 'error', problem }] }])).toMatchObject([
      { kind: 'other', summary: problem.message, cases: [{ file: 'suite.html', line: 8 }] },
    ]);
  });

  test('names an earlier row that went by position, unless the fault has a near miss of its own', () => {
    const click = row('click | //p[3]/input[2]', {
      actedOn: { element: 'the button "Drop"', isByPosition: true, matches: 1 },
    });
    const summaryWith = (details: Details) => {
      const fault = missing('id=done', { suspect: { file: 'a.html', line: 1 }, ...details });
      return causesOf([{ cases: [caseOf('a', click, fault)] }])[0]?.summary;
    };
    expect(summaryWith({})).toBe('a.html:1 goes by position, and acted on the button "Drop". Nothing matches id=done');
    expect(summaryWith({ similar: ['id=isDone'] })).toBe('Nothing matches id=done');
  });
});

test('cases that were skipped, or failed as expected, have no cause', () => {
  const known: CaseResult = { ...caseOf('known', missing('id=go')), status: 'passed', expectedFailure: 'not built' };
  expect(groupsOf([known, { ...caseOf('empty'), status: 'skipped' }])).toEqual([]);
});

test('cases with one fault are grouped across suites, and the largest group comes first', () => {
  const lacking = (name: string, locator: string) => caseOf(name, 'open | /', missing(locator));
  expect(groupsOf([lacking('a', 'id=rare'), lacking('b', 'id=menu')], [lacking('c', 'id=menu')])).toEqual(['b c', 'a']);
});

describe('a case follows from an earlier one', () => {
  const create = caseOf('create', 'open | /', missing('id=new'), skipped('type | id=title | Albums'));
  const edit = (details: Details = {}) => caseOf('edit', 'open | /', missing('link=Albums', details));

  test('that was to enter what it lacks', () => {
    const other = caseOf('other', 'open | /', missing('link=Reports'));
    expect(groupsOf([create, other, edit()])).toEqual(['create, then edit', 'other']);
  });

  test('through a chain of cases', () => {
    const insert = caseOf('insert', 'open | /', missing('link=Albums'), skipped('type | id=name | Thriller'));
    const play = caseOf('play', 'open | /', missing('link=Thriller'));
    expect(groupsOf([create, insert, play])).toEqual(['create, then insert play']);
  });

  test('that was to store a variable which it uses', () => {
    const store = caseOf('store', 'open | /', missing('id=new'), skipped('storeText | id=number | order'));
    const use = caseOf('use', 'open | /orders/${order}', missing('id=total', { similar: ['id=sum'] }));
    expect(groupsOf([store, use])).toEqual(['store, then use']);
  });

  test('that was to sign in, when it meets a sign-in page', () => {
    const signIn = caseOf('signIn', 'open | /', missing('id=user'), skipped('type | id=password | secret'));
    const inside = caseOf('inside', 'open | /', missing('id=menu', { wrongPage: { kind: 'sign-in', text: '' } }));
    expect(groupsOf([signIn, create, inside])).toEqual(['signIn, then inside', 'create']);
  });

  test('that ran just before it, when it opens no page of its own', () => {
    const goOn = caseOf('goOn', missing('id=next'));
    expect(groupsOf([create, goOn])).toEqual(['create, then goOn']);
    expect(groupsOf([create, caseOf('fine', 'open | /'), goOn])).toEqual(['create', 'goOn']);
  });

  test('that was to make what its address names', () => {
    const wrongPage = { kind: 'error', text: 'status 404' } as const;
    expect(evidenceIn([create, caseOf('show', 'open | /show?title=Albums', missing('id=edit', { wrongPage }))])).toBe(
      'The address names "Albums", which create.html:3 never got to submit',
    );
  });

  describe('that left its session', () => {
    const signingIn = ['open | /login', 'type | id=user | ann', 'type | id=password | secret', 'clickAndWait | id=go'];
    const stopped = caseOf('stopped', ...signingIn, missing('id=save'), skipped('clickAndWait | link=Out'));
    const lacksUser = row('type | id=user | bob', { status: 'error', missing: 'id=user' });
    const next = caseOf('next', 'open | /login', lacksUser, skipped('type | id=password | other'));

    test('signed in, so that the same row fails', () => {
      expect(evidenceIn([stopped, next])).toBe(
        '"stopped" signed in at line 3, and stopped before its end. Before that, the same row worked at stopped.html:2',
      );
    });

    test('in cookies, so that the same steps fail', () => {
      const switching = caseOf('switching', 'open | /', 'clickAndWait | link=Deutsch', missing('id=x'));
      const again = caseOf('again', 'open | /', row('clickAndWait | link=Deutsch', { status: 'error', missing: 'a' }));
      expect(evidenceIn([switching, again], ['language'])).toContain('left its cookies (language)');
      expect(evidenceIn([switching, again], [])).toBeUndefined();
    });

    test('but not where the row never worked, or a case has signed in and passed since', () => {
      const other = caseOf('other', 'open | /login', missing('id=terms'), skipped('type | id=password | other'));
      expect(evidenceIn([stopped, other], ['session'])).toBeUndefined();
      expect(evidenceIn([stopped, caseOf('fine', ...signingIn), next], ['session'])).toBeUndefined();
    });
  });

  test('but not for a word that they share, or for a name in a locator', () => {
    const typing = caseOf('typing', 'open | /', missing('id=new'), skipped('type | id=title | Save the whales'));
    expect(evidenceIn([typing, caseOf('b', 'open | /', missing('link=Save'))])).toBeUndefined();
    expect(evidenceIn([create, caseOf('b', 'open | /', missing("//a[@id='Albums']"))])).toBeUndefined();
    expect(evidenceIn([create, caseOf('b', 'open | /', missing('id=Albums'))])).toBeUndefined();
  });

  test('but not for a word in the address of a page that came as usual, or in the middle of its path', () => {
    const wrongPage = { kind: 'error', text: 'status 404' } as const;
    expect(evidenceIn([create, caseOf('b', 'open | /?part=Albums', missing('id=x'))])).toBeUndefined();
    expect(evidenceIn([create, caseOf('b', 'open | /Albums/new', missing('id=x', { wrongPage }))])).toBeUndefined();
  });

  test('but not for a variable that it only prints, or where its fault is not about the page', () => {
    const store = caseOf('store', 'open | /', missing('id=new'), skipped('storeText | id=number | order'));
    expect(evidenceIn([store, caseOf('b', 'open | /', 'echo | ${order}', missing('id=x'))])).toBeUndefined();
    expect(evidenceIn([store, caseOf('b', failed('assertEval | 1 + 1 | 3', { expected: '3' }))])).toBeUndefined();
  });

  test('and stands under the row that stopped that one', () => {
    const title = failed('verifyTitle | Shop', { expected: 'Shop', actual: 'Store' });
    const cases = inOneSession([caseOf('create', 'open | /', title, ...create.rows.slice(1)), edit()]);
    expect(causesOf([{ cases }])).toMatchObject([{ summary: 'Nothing matches id=new', followers: [{ name: 'edit' }] }]);
  });

  test('but not for what another case has saved since', () => {
    const saving = caseOf('saving', 'open | /', 'type | id=title | Albums', 'clickAndWait | id=save');
    expect(evidenceIn([create, saving, edit()])).toBeUndefined();
  });

  test('but not from a later one, or one of another suite', () => {
    expect(groupsOf([edit(), create])).toEqual(['edit', 'create']);
    expect(groupsOf([create], [edit()])).toEqual(['create', 'edit']);
  });

  test('but not when the page has a near miss', () => {
    expect(groupsOf([create, edit({ similar: ['link=All albums'] })])).toEqual(['create', 'edit']);
  });

  test('but not for what that case had entered before a check that held', () => {
    const held = row('verifyTextPresent | Saved', { status: 'passed' });
    expect(
      groupsOf([caseOf('create', 'type | id=title | Albums', 'click | id=save', held, missing('id=out')), edit()]),
    ).toEqual(['create', 'edit']);
  });

  test('but not from one whose only fault is a reworded text', () => {
    const reworded = failed('verifyTextPresent | Saved', { closest: { expected: 'Saved', found: 'Stored' } });
    expect(groupsOf([caseOf('create', 'type | id=title | Albums', reworded), edit()])).toEqual(['create', 'edit']);
  });
});
