// Prints the neutral form for pytest and Selenium 4.
import { asset } from '../../assets.js';
import type { Program, Statement, TestSuite } from '../form/tree.js';
import { Identifiers } from '../identifiers.js';
import { lower } from '../lower/index.js';
import type { Migration, Output } from '../migration.js';
import { projectFiles } from '../project-files.js';
import type { Source } from '../source.js';
import { LIMITS, addNotes } from '../webdriver/limits.js';
import { LINE_LENGTH, RESERVED, comment, keptWhole, quote } from './code.js';
import { HELPERS, type Place, print } from './expressions.js';
import { StatementPrinter, indented } from './statements.js';

const HELPER_MODULES = ['__init__', 'browser', 'engine', 'locators', 'settings', 'values', 'windows'];
const REQUIREMENTS = 'pytest>=8,<10\nselenium>=4.25,<5\n';
const PYPROJECT = `[tool.pytest.ini_options]
testpaths = ["tests"]
pythonpath = [".", "tests"]

[tool.ruff]
# A step stays on one line, as its row did.
line-length = ${LINE_LENGTH}
src = [".", "tests"]

[tool.ruff.lint]
# Errors, imports and syntax. Rules of style would judge the old tests' logic, such as a catch for any failure.
select = ["E4", "E7", "E9", "F", "I", "UP", "W"]
`;

function importsOf(uses: Set<string>, routines: string[]): string[] {
  const used = (names: string[]): string[] => names.filter((name) => uses.has(name));
  const from = (module: string, names: string[]): string[] => {
    const line = `from ${module} import ${used(names).join(', ')}`;
    if (line.length > 120) return [`from ${module} import (`, ...used(names).map((name) => `    ${name},`), ')'];
    return used(names).length > 0 ? [line] : [];
  };
  const groups = [
    used(['json', 'os', 'random', 'time']).map((name) => `import ${name}`),
    [
      ...used(['pytest']).map((name) => `import ${name}`),
      ...from('selenium.webdriver.common.by', ['By']),
      ...from('selenium.webdriver.support.select', ['Select']),
    ],
    [
      ...from('helpers', HELPERS),
      ...from(
        'steps',
        routines.toSorted((one, other) => one.localeCompare(other, 'en', { numeric: true })),
      ),
    ],
  ];
  return groups.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : []));
}

function fileOf(lines: string[]): string {
  return `${lines.map(keptWhole).join('\n').trim()}\n`;
}

class ModulePrinter {
  readonly #routines = new Identifiers([...RESERVED, ...HELPERS], 'snake');
  readonly #routineNames: string[];

  constructor(private readonly program: Program) {
    // pytest would take an imported function for a test.
    this.#routineNames = program.routines.map(({ name }) =>
      this.#routines.of(name, /^\W*test/i.test(name) ? `run ${name}` : name),
    );
  }

  #place(): Place {
    return { uses: new Set(), identifiers: new Identifiers([...RESERVED, ...HELPERS, ...this.#routineNames], 'snake') };
  }

  #function(name: string, body: Statement[], moduleUses: Set<string>, parameters?: string[]): string[] {
    const place = this.#place();
    const lines = new StatementPrinter(place, this.#routines).body(body);
    for (const used of place.uses) moduleUses.add(used);
    const fixtures = ['browser', 'variables'].filter((fixture) => place.uses.has(fixture));
    return ['', '', ...indented(`def ${name}(${(parameters ?? fixtures).join(', ')})`, lines)];
  }

  suite({ origin, sharesBrowser, variables, tests }: TestSuite): string {
    const place = this.#place();
    const names = new Identifiers([], 'snake');
    const initial = variables.map(([name, value]) => `${quote(name)}: ${print(place, value)}`).join(', ');
    const constants = [
      ...(!sharesBrowser && tests.length > 1 ? ['ISOLATED = True'] : []),
      ...(initial ? [`VARIABLES = {${initial}}`] : []),
    ];
    const functions = tests.flatMap(({ name, body }) =>
      this.#function(names.of(name, `test ${name.replace(/^[Tt]est(?![a-z])/, '')}`), body, place.uses),
    );
    const imports = importsOf(place.uses, this.#routineNames);
    return fileOf([
      ...comment(`Converted from ${origin}`),
      ...imports,
      ...(constants.length > 0 ? ['', ...constants] : []),
      ...functions,
    ]);
  }

  steps(): string {
    const uses = new Set<string>();
    const functions = this.program.routines.flatMap(({ name, body }) =>
      this.#function(this.#routines.of(name), body, uses, ['browser', 'variables']),
    );
    return fileOf(['"""Steps that tests share."""', ...importsOf(uses, []), ...functions]);
  }
}

export async function convertToPython(source: Source, migration: Migration): Promise<Output> {
  addNotes(source, migration);
  const program = await lower(source, migration, LIMITS);
  const [printer, modules] = [new ModulePrinter(program), new Identifiers([], 'snake', false)];
  const output = projectFiles(program, true);
  for (const [index, suite] of program.suites.entries())
    output.set(`tests/${modules.of(String(index), `test ${suite.name}`)}.py`, printer.suite(suite));
  if (program.routines.length > 0) output.set('tests/steps.py', printer.steps());
  for (const file of ['conftest.py', ...HELPER_MODULES.map((name) => `helpers/${name}.py`)])
    output.set(file, asset(`python/${file}`));
  output.set('requirements.txt', REQUIREMENTS);
  output.set('pyproject.toml', PYPROJECT);
  output.set('.gitignore', '__pycache__\n.pytest_cache\n.ruff_cache\nresults\n');
  return output;
}
