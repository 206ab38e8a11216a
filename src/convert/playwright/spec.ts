import { type Structure, analyseStructure } from '../../language/blocks.js';
import { traitsOf } from '../../language/catalogue/index.js';
import { rulesOf } from '../../language/dialects/index.js';
import type { Suite, TestCase } from '../../language/model.js';
import { dataOf } from '../../language/values.js';
import { Names, baseUrlFor } from '../source.js';
import { Body } from './body.js';
import { Identifiers, comment, member, quote } from './code.js';
import { preamble } from './functions.js';
import { helperNames, namesIn } from './helper-file.js';
import type { Project } from './project.js';
import { VariableFacts, Variables } from './variables.js';
import { Writer } from './writer.js';

/** One case, and what its two passes share. */
class CaseWriter {
  readonly #structure: Structure;
  readonly #identifiers: Identifiers;
  readonly #variables: Variables;

  constructor(
    private readonly project: Project,
    readonly test: TestCase,
    facts: VariableFacts,
    private readonly ownBaseUrl?: string,
  ) {
    this.#structure = analyseStructure(test.rows);
    this.#identifiers = new Identifiers([...helperNames(), ...project.functions.names]);
    this.#variables = new Variables(facts, this.#identifiers, false);
  }

  #lines(): { lines: string[]; writer: Writer } {
    const { project, test } = this;
    const labels = new Identifiers([...helperNames(), ...project.namesSetAnywhere]);
    const writer = new Writer(project, this.#variables, labels, rulesOf(test), this.ownBaseUrl);
    const problem = test.error ?? this.#structure.problems[0];
    if (problem) {
      if (!project.isTrial && test.rows.length === 0) project.migration.recordProblem(problem);
      for (const row of test.rows)
        project.book(row, [], `The case cannot run. Line ${problem.line}: ${problem.message}`);
      writer.hasGaps = true;
      const rows = test.rows.flatMap(({ command, target, value }) => comment([command, target, value].join(' | ')));
      return {
        writer,
        lines: [`notConverted(${quote(`${problem.file}:${problem.line}`)}, ${quote(problem.message)});`, ...rows],
      };
    }
    project.functions.learn(this.#structure);
    const data = (test.record ?? []).map(([name, value]) =>
      this.#variables.assignment(name, JSON.stringify(dataOf(value)), false),
    );
    return {
      writer,
      lines: [
        ...data,
        ...new Body(writer, this.#structure, false).code(0, test.rows.length),
        ...(test.comments ?? []).flatMap(comment),
      ],
    };
  }

  learn(): void {
    this.#lines();
    this.#variables.startSecondPass();
  }

  code(title: string, watchesTraffic: boolean): string {
    const { writer, lines: written } = this.#lines();
    const lines = [...(watchesTraffic ? ['watchTraffic(page);'] : []), ...written];
    const statements = [...preamble(writer, lines, true), ...lines];
    const used = namesIn(statements.join('\n'));
    const fixtures = ['page', 'dialogs'].filter((name) => used.has(name));
    const kind = writer.hasGaps ? 'test.fixme' : this.test.rows.length === 0 ? 'test.skip' : 'test';
    const unless = this.test.unless === undefined ? [] : comment(`The suite ran this case unless ${this.test.unless}`);
    return [
      ...unless,
      `${kind}(${quote(title)}, async (${fixtures.length > 0 ? `{ ${fixtures.join(', ')} }` : ''}) => {`,
      ...statements,
      '});',
    ].join('\n');
  }
}

function initialVariables({ source }: Project, facts: VariableFacts, writer: (name: string) => string): string {
  const entries = new Map(
    [...facts.readUnset].filter((name) => facts.isShared(name)).map((name) => [name, writer(name)]),
  );
  for (const [name, value] of Object.entries(source.variables)) {
    const isUsed = facts.sharesAll || facts.readUnset.has(name) || facts.shared.has(name);
    if (isUsed)
      entries.set(
        name,
        source.environmentVariables.includes(name) ? member('process.env', name) : JSON.stringify(value),
      );
  }
  return `{ ${[...entries].map(([name, code]) => `${name === '__proto__' ? `[${quote(name)}]` : quote(name)}: ${code}`).join(', ')} }`;
}

/** The code of a suite's spec, without its imports. */
export function specCode(project: Project, suite: Suite, projectBaseUrl: string | undefined): string {
  const { source } = project;
  const facts = new VariableFacts();
  for (const name of Object.keys(source.variables)) [facts.shared, facts.written].forEach((names) => names.add(name));
  const cases = suite.cases.map((test) => {
    const baseUrl = baseUrlFor(source, test);
    return new CaseWriter(project, test, facts, baseUrl === projectBaseUrl ? undefined : baseUrl);
  });
  project.isTrial = true;
  for (const writer of cases) writer.learn();
  project.isTrial = false;

  const watchesTraffic =
    project.readsTraffic &&
    (project.functions.names.length > 0 ||
      suite.cases.some(({ rows }) => rows.some(({ command }) => traitsOf(command).needs === 'traffic')));
  const titles = new Names([], true);
  const tests = cases.map((writer) => {
    const title = [...writer.test.path, writer.test.name].join(' › ');
    return writer.code(
      titles.take(title, (number) => `${title} (${number})`),
      watchesTraffic,
    );
  });
  const usesVariables = namesIn(tests.join('\n')).has('vars');
  const initial = initialVariables(project, facts, (name) => quote(`\${${name}}`));
  const sharesPage = cases.length > 1 && !suite.isolated;
  return [
    ...comment(`Converted from ${suite.file}`),
    ...(usesVariables ? [`const vars: Variables = ${initial};`] : []),
    ...(sharesPage ? [`const test = onOnePage(${usesVariables ? 'vars' : ''});`] : []),
    ...(suite.cases.some((test) => !rulesOf(test).dialogs.mustBeRead)
      ? ['test.use({ dialogsMayStayUnread: true });']
      : []),
    '',
    tests.join('\n\n'),
  ].join('\n');
}
