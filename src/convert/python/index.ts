// Prints the neutral form for pytest and Selenium 4.
import { asset } from '../../assets.js';
import { type RuntimeStep, runtimeSteps } from '../form/operations.js';
import type { Settings } from '../form/settings.js';
import type { Local, Program, Statement, TestSuite } from '../form/tree.js';
import { Identifiers, identifierOf } from '../identifiers.js';
import { lower } from '../lower/index.js';
import type { Migration, Output } from '../migration.js';
import { namesIn } from '../naming.js';
import { projectFiles, withErrands } from '../project-files.js';
import { PYTHON, pruned, referencesIn } from '../pruning.js';
import type { Source } from '../source.js';
import { DIALOG_NOTE, LIMITS } from '../webdriver/limits.js';
import { LINE_LENGTH, RESERVED, comment, keptWhole } from './code.js';
import { HELPERS, type Place, print, use } from './expressions.js';
import { StatementPrinter, indented } from './statements.js';

const HELPER_NAMES = Object.values(HELPERS).flat();
const REQUIREMENTS = 'pytest>=8,<10\nselenium>=4.25,<5\n';
const PYPROJECT = `[tool.pytest.ini_options]
testpaths = ["tests"]
pythonpath = [".", "tests"]
# A long traceback shows the arguments of each call, and passwords among them.
addopts = "--junitxml=results.xml --tb=short"

[tool.ruff]
# A step stays on one line, as its row did.
line-length = ${LINE_LENGTH}
src = [".", "tests"]

[tool.ruff.lint]
# Errors, imports and syntax. Rules of style would judge the old tests' logic, such as a catch for any failure.
select = ["E4", "E7", "E9", "F", "I", "UP", "W"]
`;

function importsOf(uses: Set<string>): string[] {
  const used = (names: string[]): string[] => names.filter((name) => uses.has(name));
  const whole = (...names: string[]): string[] => used(names).map((name) => `import ${name}`);
  const from = (module: string, names: string[]): string[] =>
    used(names).length > 0 ? [`from ${module} import ${used(names).join(', ')}`] : [];
  const groups = [
    whole('json', 'random', 'time'),
    [...whole('pytest'), ...from('selenium.webdriver.common.by', ['By'])],
    [...whole('steps'), ...Object.entries(HELPERS).flatMap(([module, names]) => from(`helpers.${module}`, names))],
  ];
  return groups.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : []));
}

function fileOf(lines: string[]): string {
  return `${lines.map(keptWhole).join('\n').trim()}\n`;
}

class ModulePrinter {
  readonly #routines = new Identifiers([...RESERVED, ...HELPER_NAMES], 'snake');
  readonly #routineNames: string[];

  constructor(private readonly program: Program) {
    this.#routineNames = program.routines.map(({ name }) => this.#routines.of(name));
  }

  /** @param parameters Given for a routine. */
  #function(name: string, body: Statement[], moduleUses: Set<string>, parameters?: Local[]): string[] {
    const reserved = [...RESERVED, ...HELPER_NAMES, ...(parameters ? this.#routineNames : [])];
    const place: Place = { uses: new Set(), identifiers: new Identifiers(reserved, 'snake') };
    // Imported by its own name, a routine such as `setup_module` or `test_login` would mean something to pytest.
    const nameOfRoutine = (routine: string): string =>
      (parameters ? '' : `${use(place, 'steps')}.`) + this.#routines.of(routine);
    const given = (parameters ?? []).map((parameter) => print(place, parameter));
    const lines = new StatementPrinter(place, nameOfRoutine).body(body);
    for (const used of place.uses) moduleUses.add(used);
    const takesBrowser = parameters !== undefined || place.uses.has('browser');
    return indented(`def ${name}(${[...(takesBrowser ? ['browser'] : []), ...given].join(', ')})`, lines);
  }

  suite({ name, sharesBrowser, tests }: TestSuite, testNames: string[]): string {
    const uses = new Set<string>();
    const functions = tests.flatMap(({ file, body }, index) => [
      ...['', '', ...comment(`From ${file}`)],
      ...this.#function(testNames[index] ?? '', body, uses),
    ]);
    const isolation = !sharesBrowser && tests.length > 1 ? ['', 'ISOLATED = True'] : [];
    return fileOf([...comment(`The suite ${name}`), ...importsOf(uses), ...isolation, ...functions]);
  }

  steps(): string {
    const uses = new Set<string>();
    const functions = this.program.routines.flatMap(({ name, body, parameters }) => [
      ...['', ''],
      ...this.#function(this.#routines.of(name), body, uses, parameters),
    ]);
    return fileOf(['"""Steps that tests share."""', ...importsOf(uses), ...functions]);
  }
}

function methodFor({ name, kind, parameters }: RuntimeStep): string {
  const given = parameters.map((parameter) => identifierOf(parameter, 'snake'));
  const needsBlank = kind !== 'ask' && parameters[0] !== 'element';
  const head = `def ${identifierOf(name, 'snake')}(${['self', ...given].join(', ')}):`;
  return `\n    ${head}\n        return self.${kind}(${[`"${name}"`, ...(needsBlank ? ['None'] : []), ...given].join(', ')})\n`;
}

function helperFiles(code: string, settings: Settings): Map<string, string> {
  const read = (module: string): string => asset(`converted/python/helpers/${module}.py`);
  const sources = {
    ...Object.fromEntries(['page', 'project', 'values'].map((module) => [`helpers/${module}.py`, read(module)])),
    'helpers/browser.py': read('browser') + runtimeSteps().map(methodFor).join(''),
  };
  const roots = referencesIn(code, PYTHON);
  return withErrands((errands) => pruned(sources, PYTHON, roots, errands), settings);
}

export async function convertToPython(source: Source, migration: Migration): Promise<Output> {
  const program = await lower(source, migration, LIMITS);
  const printer = new ModulePrinter(program);
  const code = new Map([['conftest.py', asset('converted/python/conftest.py')]]);
  for (const [index, { unit, tests }] of namesIn('python', program.suites).entries())
    code.set(`tests/${unit}.py`, printer.suite(program.suites[index] as TestSuite, tests));
  if (program.routines.length > 0) code.set('tests/steps.py', printer.steps());
  const helpers = helperFiles([...code.values()].join('\n'), program.settings);
  const helperCode = [...helpers.values()].join('\n');
  if (/takeDialog|hasDialog/.test(helperCode)) migration.notes.add(DIALOG_NOTE);

  const ignored = ['__pycache__', '.pytest_cache', '.ruff_cache', 'results', 'results.xml'];
  const output = projectFiles(program, helperCode, ignored);
  const others = { 'helpers/__init__.py': '', 'requirements.txt': REQUIREMENTS, 'pyproject.toml': PYPROJECT };
  return new Map([...output, ...code, ...helpers, ...Object.entries(others)]);
}
