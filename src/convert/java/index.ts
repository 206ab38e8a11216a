// Prints the neutral form for JUnit 5 and Selenium 4.
import { asset } from '../../assets.js';
import { InputError } from '../../language/errors.js';
import { type RuntimeStep, runtimeSteps } from '../form/operations.js';
import type { Settings } from '../form/settings.js';
import { lower } from '../lower/index.js';
import type { Migration, Output } from '../migration.js';
import { namesIn } from '../naming.js';
import { projectFiles, withErrands } from '../project-files.js';
import { JAVA, pruned, referencesIn } from '../pruning.js';
import type { Source } from '../source.js';
import { DIALOG_NOTE, LIMITS } from '../webdriver/limits.js';
import { ClassPrinter } from './classes.js';
import { KEYWORDS } from './code.js';

/** The helpers are written in it. */
const USUAL_PACKAGE = 'converted';
const HELPERS = 'Browser BrowserTest Drivers Locators Page Project StepException TextPattern'.split(' ');

const PARAMETER_TYPES: Record<string, string> = {
  ...{ element: 'By', locator: 'By', isOn: 'boolean', accepts: 'boolean', milliseconds: 'long', index: 'long' },
  ...{ value: 'Object', record: 'Object', answers: 'List<?>', names: 'List<?>' },
};
/** Each type that a step may give, with the code that makes it of an `Object`. */
const RESULTS: Record<string, [type: string, (value: string) => string]> = {
  text: ['String', (value) => `(String) ${value}`],
  boolean: ['boolean', (value) => `(Boolean) ${value}`],
  integer: ['long', (value) => `((Number) ${value}).longValue()`],
  list: ['List<Object>', (value) => `listOf(${value})`],
  unknown: ['Object', (value) => value],
};

function methodFor({ name, kind, parameters, gives }: RuntimeStep): string {
  const typed = parameters.map((parameter) => `${PARAMETER_TYPES[parameter] ?? 'String'} ${parameter}`);
  const given = parameters.map((parameter) => (parameter === 'locator' ? 'partsOf(locator)' : parameter));
  const needsBlank = kind !== 'ask' && parameters[0] !== 'element';
  const call = `${kind}(${[`"${name}"`, ...(needsBlank ? ['null'] : []), ...given].join(', ')})`;
  const [type = 'void', cast] = RESULTS[gives ?? ''] ?? [];
  return `\n    public ${type} ${name}(${typed.join(', ')}) {\n        ${cast ? `return ${cast(call)}` : call};\n    }\n`;
}

/** By class. */
function helperFiles(code: string, settings: Settings): Map<string, string> {
  const openClass = (name: string): string => asset(`converted/java/${name}.java`).replace(/\}\n$/, '');
  const sources = Object.fromEntries(HELPERS.map((name) => [name, openClass(name)]));
  sources.Browser += runtimeSteps().map(methodFor).join('');
  // Pruning does not see a call on the result of another.
  const roots = [...referencesIn(code, JAVA), 'fits(', 'judge('];
  const files = withErrands((errands) => pruned(sources, JAVA, roots, errands), settings);
  return new Map([...files].map(([name, text]) => [name, `${text}}\n`]));
}

function checkPackage(name: string): void {
  const isValid = name.split('.').every((part) => /^[A-Za-z]\w*$/.test(part) && !KEYWORDS.includes(part));
  if (!isValid || /^java(\.|$)/.test(name))
    throw new InputError(`--package needs a name such as com.example.tests, and it is '${name}'`);
}

export async function convertToJava(source: Source, migration: Migration): Promise<Output> {
  const { packageName = USUAL_PACKAGE } = source;
  checkPackage(packageName);
  const program = await lower(source, migration, LIMITS);
  const names = namesIn('java', program.suites);
  const printer = new ClassPrinter(program, packageName, names);
  const classes = new Map(program.suites.map((suite, index) => [names[index]?.unit, printer.suite(suite, index)]));
  if (program.routines.length > 0) classes.set('SharedSteps', printer.steps());
  const helpers = helperFiles([...classes.values()].join('\n'), program.settings);
  const helperCode = [...helpers.values()].join('\n');
  if (/takeDialog|hasDialog/.test(helperCode)) migration.notes.add(DIALOG_NOTE);

  const output = projectFiles(program, helperCode, ['target']);
  const folder = `src/test/java/${packageName.replaceAll('.', '/')}`;
  for (const [name, text] of classes) output.set(`${folder}/${name}.java`, text);
  for (const [name, text] of helpers)
    output.set(
      `${folder}/helpers/${name}.java`,
      text.replaceAll(` ${USUAL_PACKAGE}.helpers`, ` ${packageName}.helpers`),
    );
  output.set(
    'pom.xml',
    asset('converted/java/pom.xml').replace(`<groupId>${USUAL_PACKAGE}<`, `<groupId>${packageName}<`),
  );
  return output;
}
