import { Catalogue, builtInCatalogue } from '../language/catalogue/index.js';
import { InputError } from '../language/errors.js';
import type { Extension } from '../language/model.js';
import { problemOfDoubt } from './encoding/doubts.js';
import { decode, isDoubted } from './encoding/index.js';
import { displayPath, readBytes } from './files.js';

async function loadExtension(path: string, encoding?: string): Promise<Extension> {
  const { analyseExtension, tokensOf } = await import('../language/scripts.js');
  const file = displayPath(path);
  const { text, doubt } = decode(readBytes(path), encoding);
  if (!doubt) return analyseExtension(text, file);
  // Garbled comments do no harm.
  const unsafe = tokensOf(text).find((token) => isDoubted(token.text, doubt));
  if (unsafe) throw new InputError(doubt.message, { file, line: unsafe.line });
  return { ...analyseExtension(text, file), warning: problemOfDoubt(doubt, file) };
}

/** Parses `user-extensions.js` files. They run only in the browser. */
export function loadExtensions(files: string[] = [], encoding?: string): Promise<Extension[]> {
  return Promise.all(files.map((file) => loadExtension(file, encoding)));
}

export function catalogueWith(extensions: Extension[]): Catalogue {
  if (extensions.length === 0) return builtInCatalogue();
  return new Catalogue(Object.fromEntries(extensions.flatMap(({ methods }) => Object.entries(methods))));
}
