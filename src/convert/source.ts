import type { Catalogue } from '../language/catalogue/index.js';
import type { Extension, Suite, TestCase } from '../language/model.js';
import { mapUrl } from '../language/urls.js';
import type { Archive } from '../load/archive.js';
import type { Observations } from '../load/observations.js';

/** What is to be converted. */
export interface Source {
  suites: Suite[];
  extensions: Extension[];
  catalogue: Catalogue;
  archive: Archive;
  baseUrl?: string;
  mapUrl: Record<string, string>;
  variables: Record<string, unknown>;
  /** The variables that `--var NAME` takes from the environment. Their values are never written out. */
  environmentVariables: string[];
  timeout?: number;
  implicitWait?: number;
  /** What `run --observe` saw. */
  observations?: Observations;
  /** For Java. */
  packageName?: string;
}

export function baseUrlFor(source: Source, test: TestCase): string | undefined {
  if (source.baseUrl !== undefined) return source.baseUrl;
  return test.baseUrl !== undefined && URL.canParse(test.baseUrl) ? mapUrl(test.baseUrl, source.mapUrl) : undefined;
}

/** Gives each thing a name that no other has. File names must differ in more than letter case. */
export class Names {
  readonly #taken: Set<string>;

  constructor(
    reserved: string[] = [],
    private readonly mindsCase = false,
  ) {
    this.#taken = new Set(reserved.map((name) => this.#key(name)));
  }

  #key(name: string): string {
    return this.mindsCase ? name : name.toLowerCase();
  }

  take(wanted: string, numbered = (number: number): string => `${wanted}-${number}`): string {
    let name = wanted;
    for (let number = 2; this.#taken.has(this.#key(name)); number++) name = numbered(number);
    this.#taken.add(this.#key(name));
    return name;
  }
}

export function slug(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['unnamed'];
  return [...words.join('-')].slice(0, 60).join('');
}
