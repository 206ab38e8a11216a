import { type Packed, type StoredTrace, TRACE_VERSION, type Trace, type TraceFiles } from '../language/traces.js';

/** A trace that is ready to be shown. */
export interface OpenTrace extends Omit<Trace, 'files'> {
  /** By key: the text of a style sheet, or a `data:` address. */
  files: Map<string, string>;
}

export async function unpack(packed: Packed): Promise<string> {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'))).text();
}

async function read(data: Packed, allFiles: TraceFiles): Promise<OpenTrace> {
  const { rows, nodes, files: keys, isDriven } = JSON.parse(await unpack(data)) as Trace;
  const present = keys.filter((key) => Object.hasOwn(allFiles, key));
  const files = await Promise.all(present.map(async (key) => [key, await unpack(allFiles[key] ?? '')] as const));
  return { rows: [...rows], nodes: [...nodes], isDriven, files: new Map(files) };
}

/** Rejects with a message for the reader. */
export async function openTrace({ version, data }: StoredTrace, allFiles: TraceFiles): Promise<OpenTrace> {
  if (version > TRACE_VERSION)
    throw new Error(`This trace has format version ${version}. A newer selenese is needed to show it.`);
  return read(data, allFiles).catch(() => {
    throw new Error('This trace is damaged, and cannot be shown. Run the case again with --trace.');
  });
}
