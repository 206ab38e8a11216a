// Prints the neutral form for JUnit 5 and Selenium 4.
import { asset } from '../../assets.js';
import { InputError } from '../../language/errors.js';
import { Identifiers } from '../identifiers.js';
import { lower } from '../lower/index.js';
import type { Migration, Output } from '../migration.js';
import { projectFiles } from '../project-files.js';
import type { Source } from '../source.js';
import { LIMITS, addNotes } from '../webdriver/limits.js';
import { ClassPrinter } from './classes.js';
import { KEYWORDS } from './code.js';

/** The helpers are written in it. */
const USUAL_PACKAGE = 'converted';
const HELPERS =
  'Browser BrowserTest Commands Drivers Engine Locators Settings StepException TextPattern Values Variables Windows'.split(
    ' ',
  );

function checkPackage(name: string): void {
  const isValid = name.split('.').every((part) => /^[A-Za-z]\w*$/.test(part) && !KEYWORDS.includes(part));
  if (!isValid || /^java(\.|$)/.test(name))
    throw new InputError(`--package needs a name such as com.example.tests, and it is '${name}'`);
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

export async function convertToJava(source: Source, migration: Migration): Promise<Output> {
  const { packageName = USUAL_PACKAGE } = source;
  checkPackage(packageName);
  addNotes(source, migration);
  const program = await lower(source, migration, LIMITS);
  const [printer, classes] = [new ClassPrinter(program, packageName), new Identifiers(['Browser'], 'pascal', false)];
  const output = projectFiles(program, true);
  const folder = `src/test/java/${packageName.replaceAll('.', '/')}`;
  for (const [index, suite] of program.suites.entries()) {
    // Maven finds tests by this ending.
    const name = `${classes.of(String(index), asciiName(suite.name))}Test`;
    output.set(`${folder}/${name}.java`, printer.suite(suite, name));
  }
  if (program.routines.length > 0) output.set(`${folder}/SharedSteps.java`, printer.steps());
  const inPackage = (text: string): string => text.replaceAll(` ${USUAL_PACKAGE}.helpers`, ` ${packageName}.helpers`);
  for (const name of HELPERS) output.set(`${folder}/helpers/${name}.java`, inPackage(asset(`java/${name}.java`)));
  output.set('pom.xml', asset('java/pom.xml').replace(`<groupId>${USUAL_PACKAGE}<`, `<groupId>${packageName}<`));
  output.set('.gitignore', 'target\n');
  return output;
}
