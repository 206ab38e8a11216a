// Reads the JUnit XML of Playwright, pytest and Maven.
import { create } from 'xmlbuilder2';
import { InputError, messageOf } from '../language/errors.js';
import { readText } from '../load/files.js';

const MAX_BYTES = 500 * 1024 * 1024;

export interface ConvertedTest {
  /** Its spec, module or class. */
  classname: string;
  name: string;
  status: 'passed' | 'failed' | 'skipped';
  message: string;
  /** The first failure, with its stack. */
  details: string;
}

/** As much of the DOM as is needed here. */
interface XmlElement {
  nodeName: string;
  textContent: string | null;
  children: Iterable<XmlElement>;
  getAttribute(name: string): string | null;
  getElementsByTagName(name: string): Iterable<XmlElement>;
}

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** The parser leaves entities as they are written. */
function decoded(text: string | null | undefined): string {
  return (text ?? '').replace(
    /&(?:(lt|gt|amp|quot|apos)|#(x[\da-f]{1,5}|\d{1,6}));/gi,
    (whole, name?: string, code?: string) =>
      name ? (ENTITIES[name] ?? whole) : String.fromCodePoint(Number(code?.replace(/^x/i, '0x'))),
  );
}

function rootOf(file: string): XmlElement {
  const text = readText(file, MAX_BYTES);
  const refuse = (reason: string): never => {
    throw new InputError(`This is no JUnit report: ${reason}`, { file, line: 1 });
  };
  if (!/<testsuites?\b/.test(text)) refuse('it has no <testsuite>');
  // A run that was cut off may have written only its first results.
  if (!/(<\/testsuites?>|<testsuites?\b[^>]*\/>)\s*(<!--[^]*-->\s*)?$/.test(text))
    refuse('it ends before its last </testsuite>');
  try {
    return create(text.trim()).root().node as unknown as XmlElement;
  } catch (error) {
    return refuse(messageOf(error));
  }
}

export function readJunit(file: string): ConvertedTest[] {
  return [...rootOf(file).getElementsByTagName('testcase')].map((test) => {
    const child = (...names: string[]): XmlElement | undefined =>
      [...test.children].find(({ nodeName }) => names.includes(nodeName));
    const [failure, skipped] = [child('failure', 'error'), child('skipped')];
    return {
      classname: decoded(test.getAttribute('classname')),
      name: decoded(test.getAttribute('name')),
      status: failure ? 'failed' : skipped ? 'skipped' : 'passed',
      message: decoded((failure ?? skipped)?.getAttribute('message')),
      details: decoded(failure?.textContent),
    };
  });
}
