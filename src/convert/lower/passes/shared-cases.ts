// A case that several suites list is written once.
import type { Routine, Test, TestSuite } from '../../form/tree.js';
import type { Names } from '../../source.js';

function placeOf({ file, line }: Test): string {
  return `${file}:${line}`;
}

/** The suites in groups, so that those with a case in common are in one. */
export function linkedByCases(suites: TestSuite[]): TestSuite[][] {
  const groups = new Map(suites.map((suite) => [suite, [suite]]));
  const firstListedBy = new Map<string, TestSuite>();
  for (const suite of suites) {
    for (const place of suite.tests.map(placeOf)) {
      const first = firstListedBy.get(place) ?? suite;
      firstListedBy.set(place, first);
      const [own = [], other = []] = [groups.get(suite), groups.get(first)];
      if (own === other) continue;
      other.push(...own);
      for (const member of own) groups.set(member, other);
    }
  }
  return [...new Set(groups.values())];
}

/** Gives the routines that such tests now call. */
export function shareCases(tests: Test[], names: Names): Routine[] {
  const copies = new Map<string, Test[]>();
  for (const test of tests.filter(({ body }) => body.length > 1)) {
    const key = placeOf(test) + JSON.stringify(test.body);
    (copies.get(key) ?? copies.set(key, []).get(key))?.push(test);
  }
  return [...copies.values()].flatMap(([first, ...others]) => {
    if (!first || others.length === 0) return [];
    const wanted = `${first.name.replace(/.* › /, '')} steps`;
    const routine = { name: names.take(wanted, (number) => `${wanted} ${number}`), parameters: [], body: first.body };
    for (const test of [first, ...others]) test.body = [{ kind: 'invoke', routine: routine.name, args: [] }];
    return [routine];
  });
}
