/** Gives the matches in one document, in order. Most callers stop at the first. */
export type Strategy = (query: string, document: Document) => Iterable<Element>;
