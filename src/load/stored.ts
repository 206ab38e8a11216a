import { InputError } from '../language/errors.js';
import { isRecord } from '../language/values.js';
import { readText } from './files.js';
import { parseJson } from './json.js';

/** A kind of JSON file that a run writes, and that a later command reads. */
export interface StoredFormat {
  version: number;
  /** Such as `report`. */
  noun: string;
  /** Completes "This is not …". */
  description: string;
  maxBytes?: number;
  /** Gives the path of the first member that is not as it should be. */
  misfitIn(data: Record<string, unknown>): string | undefined;
}

/** Throws an `InputError` unless the file is of this format. */
export function readStored<Data>(file: string, format: StoredFormat): Data {
  const { version, noun, description } = format;
  const data = parseJson(readText(file, format.maxBytes), file);
  const location = { file, line: 1 };
  if (isRecord(data) && typeof data.version === 'number' && data.version > version)
    throw new InputError(
      `This ${noun} has format version ${data.version}. A newer selenese is needed to read it`,
      location,
    );
  const fault = isRecord(data) && data.version === version ? format.misfitIn(data) : `${noun}.version`;
  if (fault) throw new InputError(`This is not ${description}: ${fault} is missing or wrong`, location);
  return data as Data;
}
