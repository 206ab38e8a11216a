import { namedKey } from './keys.js';

const REFERENCE = /\$\{([^{}$]+)\}/g;

export function predefinedVariable(name: string): string | undefined {
  if (name === 'space') return ' ';
  if (name === 'nbsp') return '\u00a0';
  return name.slice(0, 4) === 'KEY_' ? namedKey(name.slice(4)) : undefined;
}

/** Fills in `${name}`. A name that is not set stays as written. */
export function substitute(cell: string, lookUp: (name: string) => string | undefined): string {
  return cell.replace(REFERENCE, (written, name: string) => lookUp(name) ?? predefinedVariable(name) ?? written);
}

/** Literal text at the even places, variable names at the odd ones. */
export function splitReferences(cell: string): string[] {
  return cell.split(REFERENCE);
}

export function referencedVariables(cell: string): string[] {
  return splitReferences(cell).filter((_, index) => index % 2 === 1);
}

/** The variable and the members that a name such as `order.items[0]` leads through. */
export function namesInPath(path: string): string[] {
  return path.split(/[.[\]]+/).filter(Boolean);
}

/** The code of a cell that is `javascript{…}` as a whole. */
export function cellScript(cell: string): string | undefined {
  return /^javascript\{([^]*)\}$/.exec(cell)?.[1];
}

/** Whether a cell's text is known only when its row runs. */
export function isComputed(cell: string): boolean {
  return cell.includes('${') || cell.startsWith('javascript{');
}
