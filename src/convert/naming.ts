// What each suite and case is called in a converted project. `compare` finds the tests by these names.
import type { TestCase } from '../language/model.js';
import { Identifiers, identifierOf } from './identifiers.js';
import { RESERVED } from './java/code.js';
import { Names, slug } from './source.js';

export const LANGUAGES = ['playwright', 'python', 'java'] as const;
export type Language = (typeof LANGUAGES)[number];

export interface Named {
  /** The spec, the module or the class, with no ending. */
  unit: string;
  tests: string[];
}

/** Unique in their suite. */
export function titlesOf(cases: Pick<TestCase, 'path' | 'name'>[]): string[] {
  const titles = new Names([], true);
  return cases.map(({ path, name }) => {
    const title = [...path, name].join(' › ');
    return titles.take(title, (number) => `${title} (${number})`);
  });
}

/** pytest collects only what starts with `test_`. */
function forPytest(name: string): string {
  const wording = `test ${name}`;
  return identifierOf(wording, 'snake') === 'test' ? 'test unnamed' : wording;
}

/** Java 17 cannot open a file with other letters in its name, unless the machine's locale has them. */
function asciiName(text: string): string {
  const plain = text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/\P{ASCII}+/gu, ' ')
    .slice(0, 60);
  return `${/[a-z]/i.test(plain) ? '' : 'Suite '}${plain.replace(/\W*[Tt]est\W*$/, '') || 'Suite'}`;
}

function identifiersOf(titles: string[], names: Identifiers, wording = (title: string): string => title): string[] {
  return titles.map((title) => names.of(title, wording(title)));
}

/** Playwright and pytest run files in the order of their names, so these start with a number. */
export function namesIn(language: Language, suites: { name: string; tests: { name: string }[] }[]): Named[] {
  const classes = new Identifiers(['Browser'], 'pascal', false);
  const digits = Math.max(2, String(suites.length).length);
  return suites.map(({ name, tests }, index) => {
    const titles = tests.map((test) => test.name);
    const numbered = suites.length > 1 ? `${String(index + 1).padStart(digits, '0')} ${name}` : name;
    if (language === 'playwright') return { unit: slug(numbered), tests: titles };
    if (language === 'java') {
      // Maven finds tests by this ending.
      const unit = `${classes.of(String(index), asciiName(name))}Test`;
      return { unit, tests: identifiersOf(titles, new Identifiers(RESERVED, 'camel')) };
    }
    const wording = (title: string): string => forPytest(title.replace(/^[Tt]est(?![a-z])/, ''));
    const unit = identifierOf(forPytest(numbered), 'snake');
    return { unit, tests: identifiersOf(titles, new Identifiers([], 'snake'), wording) };
  });
}
