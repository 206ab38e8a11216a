import type { Catalogue } from '../language/catalogue/index.js';
import type { Extension, Row, Suite, TestCase } from '../language/model.js';
import { mapUrl } from '../language/urls.js';
import type { Archive } from '../load/archive.js';
import type { Observations } from '../load/observations.js';
import { NotConvertible } from './migration.js';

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
  /** A positive check does not wait for the page. */
  isStrict?: boolean;
  /** For Java. */
  packageName?: string;
}

export function baseUrlFor(source: Source, test: TestCase): string | undefined {
  if (source.baseUrl !== undefined) return source.baseUrl;
  return test.baseUrl !== undefined && URL.canParse(test.baseUrl) ? mapUrl(test.baseUrl, source.mapUrl) : undefined;
}

/** The case that an `include` row brings in. A run ends a cycle of these with an error. */
export function includedBy(row: Row, { archive }: Source): TestCase {
  const included = archive.include(row.target, row);
  const isThisRow = ({ file, line, target }: Row): boolean =>
    file === row.file && line === row.line && target === row.target;
  if (archive.withIncluded(included.rows).some(isThisRow)) throw new NotConvertible('These includes form a cycle');
  return included;
}

/** Gives each thing a name that no other has. File names must differ in more than letter case. */
export class Names {
  readonly #taken: Set<string>;
  readonly #lastNumbers = new Map<string, number>();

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
    let number = this.#lastNumbers.get(wanted) ?? 1;
    while (this.#taken.has(this.#key(name))) name = numbered(++number);
    this.#lastNumbers.set(wanted, number);
    this.#taken.add(this.#key(name));
    return name;
  }
}

export function slug(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['unnamed'];
  return [...words.join('-')].slice(0, 60).join('');
}
