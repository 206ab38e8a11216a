// Where scripts/setup.js puts the programs that tests need and Debian lacks.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const CACHE = fileURLToPath(new URL('../.cache', import.meta.url));

export const GECKODRIVER_PREFIX = path.join(CACHE, 'geckodriver');
/** A virtual environment with what converted Python tests need. */
export const PYTHON_PREFIX = path.join(CACHE, 'python');
export const PATH_WITH_FETCHED = [process.env.PATH, path.join(GECKODRIVER_PREFIX, 'bin')].join(path.delimiter);

/** The Java programs, each with a file of the same name in scripts/maven. */
export const MAIN_CLASSES = { grid: 'org.openqa.selenium.grid.Main', 'runner-java': 'jp.vmi.selenium.selenese.Main' };

export function jarsOf(name) {
  return path.join(CACHE, name);
}

/** The arguments with which `java` starts one of them. Gives nothing if it has not been fetched. */
export function javaArguments(name) {
  return existsSync(jarsOf(name)) ? ['-cp', path.join(jarsOf(name), '*'), MAIN_CLASSES[name]] : undefined;
}
