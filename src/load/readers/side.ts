import { InputError } from '../../language/errors.js';
import type { Suite, TestCase } from '../../language/model.js';
import { isRecord } from '../../language/values.js';
import { parseJson } from '../json.js';
import { type Reading, nameFrom } from './reading.js';
import { type SideCommand, translateCommands } from './side-commands.js';

export function isSideProject(text: string, file: string): boolean {
  return (
    file.toLowerCase().endsWith('.side') ||
    (/^\s*\{/.test(text) && /"tests"\s*:/.test(text) && /"commands"\s*:/.test(text))
  );
}

function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

/** The runner undoes `\\` first, so that `\\n` is a line break too. */
export function unescapeSideCell(value: unknown): string {
  return textOf(value).trim().replaceAll('\\\\', '\\').replaceAll('\\n', '\n').replaceAll('\\r', '\r');
}

/** Nothing keeps a backslash before `n` or `r`. A single one before any other character needs no escape. */
export function escapeSideCell(cell: string): string {
  return cell.replace(/\\{2,}/g, '$&$&');
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Gives the line of each `"key":` in turn. `JSON.parse` keeps their order but not their lines. */
function keyFinder(text: string, key: string): () => number {
  const places = new RegExp(`\\r\\n?|\\n|"${key}"\\s*:`, 'g');
  let line = 1;
  return () => {
    for (let match = places.exec(text); match && !match[0].startsWith('"'); match = places.exec(text)) line++;
    return line;
  };
}

/** Reads a project of today's Selenium IDE. */
export function readSide(text: string, file: string): Reading {
  const project = parseJson(text, file);
  if (!isRecord(project) || !Array.isArray(project.tests)) {
    throw new InputError('A .side project needs a list named "tests"', { file, line: 1 });
  }
  const [nextTest, nextCommand] = [keyFinder(text, 'commands'), keyFinder(text, 'command')];
  const baseUrl = textOf(project.url);
  const byId = new Map<string, TestCase>();
  const called = new Set<string>();
  let commandCount = 0;
  const tests = listOf(project.tests).map((test, index): TestCase => {
    const { id, name, commands } = isRecord(test) ? test : ({} as Record<string, unknown>);
    const line = commands === undefined ? 1 : nextTest();
    if (!Array.isArray(commands) || !commands.every(isRecord)) {
      throw new InputError(`Test ${index + 1} needs a list of objects named "commands"`, { file, line });
    }
    const written = commands.map((command): SideCommand => ({
      command: textOf(command.command),
      target: unescapeSideCell(command.target),
      value: unescapeSideCell(command.value),
      isSkipped: command.skip === true,
      comment: textOf(command.comment),
      alternatives: listOf(command.targets).map((target) => unescapeSideCell(listOf(target)[0])),
      opens: command.opensWindow === true ? textOf(command.windowHandleName) : '',
      file,
      line: 'command' in command ? nextCommand() : line,
      origin: commandCount++,
    }));
    for (const { command, target } of written) if (command === 'run') called.add(target);
    const body = translateCommands(written);
    const result: TestCase = {
      name: textOf(name) || `Case ${index + 1}`,
      file,
      line,
      path: [],
      dialect: 'side',
      ...(baseUrl && { baseUrl }),
      ...body,
    };
    byId.set(textOf(id), result);
    return result;
  });

  const suites = listOf(project.suites)
    .filter(isRecord)
    .map((suite): Suite => {
      const cases = listOf(suite.tests).map((id) => byId.get(textOf(id)) ?? missingTest(textOf(id), file));
      return { name: textOf(suite.name) || nameFrom([], file), file, cases, isolated: suite.persistSession !== true };
    });
  const listed = new Set(suites.flatMap(({ cases }) => cases));
  const unlisted = tests.filter((test) => !listed.has(test) && !called.has(test.name));
  if (unlisted.length > 0)
    suites.push({ name: nameFrom([textOf(project.name)], file), file, cases: unlisted, isolated: true });
  return { kind: 'project', tests, suites: suites.filter(({ cases }) => cases.length > 0) };
}

function missingTest(id: string, file: string): TestCase {
  const error = { file, line: 1, message: `A suite lists the test ${id}, which is not in the project` };
  return { name: id, file, line: 1, path: [], dialect: 'side', rows: [], error };
}
