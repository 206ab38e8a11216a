import { Catalogue, builtInCatalogue } from '../language/catalogue/index.js';
import type { Extension } from '../language/model.js';
import { displayPath, readText } from './files.js';

/** Parses `user-extensions.js` files. They run only in the browser. */
export async function loadExtensions(files: string[] = []): Promise<Extension[]> {
  if (files.length === 0) return [];
  const { analyseExtension } = await import('../language/scripts.js');
  return files.map((file) => analyseExtension(readText(file), displayPath(file)));
}

export function catalogueWith(extensions: Extension[]): Catalogue {
  if (extensions.length === 0) return builtInCatalogue();
  return new Catalogue(Object.fromEntries(extensions.flatMap(({ methods }) => Object.entries(methods))));
}
