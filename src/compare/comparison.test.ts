import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { compare } from './comparison.js';
import { readJunit } from './junit.js';
import { ConvertedProject } from './project.js';

const root = mkdtempSync(path.join(tmpdir(), 'sel-compare-'));
afterAll(() => rmSync(root, { recursive: true }));

function read(xml) {
  writeFileSync(path.join(root, 'results.xml'), xml);
  return readJunit(path.join(root, 'results.xml'));
}

const suite = (name, cases) => ({
  name,
  cases: cases.map(([title, status]) => ({ name: title, path: [], status, rows: [] })),
});

function kindsFor(suites, testcases) {
  const xml = testcases.map(
    ([classname, name, body = '']) => `<testcase classname="${classname}" name="${name}">${body}</testcase>`,
  );
  const { differences, others } = compare(
    suites,
    read(`<testsuite>${xml.join('')}</testsuite>`),
    new ConvertedProject(undefined),
  );
  return [
    ...differences.map(({ result, kind }) => `${result.name} ${kind}`),
    ...others.map(({ name }) => `${name} is other`),
  ];
}

test('every way in which a test can differ from its case is found', () => {
  const statuses = { a: 'passed', b: 'passed', c: 'passed', d: 'error', e: 'skipped', f: 'skipped', g: 'failed' };
  const tests = { b: '<skipped/>', c: '<error/>', d: '', e: '', f: '<skipped/>', g: '<failure/>', h: '' };
  expect(
    kindsFor(
      [suite('Shop', Object.entries(statuses))],
      Object.entries(tests).map((one) => ['shop.spec.ts', ...one]),
    ),
  ).toEqual(['a missing', 'b skipped', 'c fails', 'd passes', 'e runs', 'h is other']);
});

test.for([
  ['01-shop.spec.ts', '02-shop.spec.ts', 'A &amp; &quot;B&quot;', 'A &amp; &quot;B&quot; (2)'],
  ['tests.test_01_shop', 'tests.test_02_shop', 'test_a_b', 'test_a_b_2'],
  ['com.example.ShopTest', 'com.example.Shop2Test', 'aB', 'aB2'],
])('cases and suites with one name are told apart in %s', ([first, second, name, twin]) => {
  const cases = (...statuses) => statuses.map((status) => ['A & "B"', status]);
  const suites = [suite('Shop', cases('passed', 'failed')), suite('Shop', cases('failed'))];
  const tests = [
    [first, name],
    [first, twin, '<failure/>'],
    [second, name, '<failure/>'],
  ];
  expect(kindsFor(suites, tests)).toEqual([]);
  expect(kindsFor(suites, tests.slice(0, 2))).toEqual(['A & "B" missing']);
});

test('a file may have another number, and a test that ran twice must agree both times', () => {
  const suites = [suite('Shop', [['a', 'passed']])];
  expect(kindsFor(suites, [['07-shop.spec.ts', 'a']])).toEqual([]);
  expect(
    kindsFor(suites, [
      ['shop.spec.ts', 'a'],
      ['shop.spec.ts', 'a', '<failure/>'],
    ]),
  ).toEqual(['a fails']);
});

test('a test whose browser did not start agrees with nothing, and neither does one that may be the wrong twin', () => {
  const unstarted = ['tests.test_shop', 'test_a', '<error message="failed on setup with NoSuchDriverException"/>'];
  expect(kindsFor([suite('Shop', [['a', 'failed']])], [unstarted])).toEqual(['a never-began']);
  const twins = [
    ['tests.test_shop', 'test_log_in'],
    ['tests.test_shop', 'test_log_in_2', '<failure/>'],
  ];
  expect(kindsFor([suite('Shop', [['log-in', 'passed']])], twins)).toEqual(['log-in fails']);
});

test.for(['{}', '', '<testsuite><testcase name="a"/>'])('%j is no JUnit report', (xml) => {
  expect(() => read(xml)).toThrow('This is no JUnit report');
});
