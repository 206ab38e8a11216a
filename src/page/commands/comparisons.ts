import { CommandError } from '../../language/errors.js';
import { current } from '../current.js';
import { positionOf, sizeOf } from '../geometry.js';
import { findElement } from '../locators/index.js';
import { displayedText } from '../text.js';
import { attributeOf } from './elements.js';
import { findAddressed, propertyOf, styleOf } from './properties.js';
import type { Commands } from './types.js';

function areSame(one: unknown, other: unknown): boolean {
  current.hints.push(`The first has '${String(one)}', and the second has '${String(other)}'`);
  return one === other;
}

function byName(read: (element: Element, name: string) => unknown): Commands[string] {
  return (attributeLocator, otherLocator) => {
    const [element, name] = findAddressed(attributeLocator);
    const [other, otherName] = /@[\w:.-]+$/.test(otherLocator)
      ? findAddressed(otherLocator)
      : [findElement(otherLocator), name];
    return areSame(read(element, name), read(other, otherName));
  };
}

function byMeasure(measure: (element: Element) => object, axes: string[]): Commands[string] {
  const suffix = new RegExp(`@(${axes.join('|')})$`);
  return (locator, otherLocator) => {
    const only = suffix.exec(locator)?.[1];
    const read = (written: string): string => {
      const measures = measure(findElement(written.replace(suffix, ''))) as Record<string, number>;
      return (only ? [only] : axes).map((axis) => measures[axis]).join(',');
    };
    return areSame(read(locator), read(otherLocator));
  };
}

function requiredAttribute(element: Element, name: string): string {
  const value = attributeOf(element, name);
  if (value === null) throw new CommandError(`Could not find element attribute: ${name}`);
  return value;
}

export const comparisonCommands: Commands = {
  isSameText: (locator, otherLocator) =>
    areSame(displayedText(findElement(locator)), displayedText(findElement(otherLocator))),
  isSameAttribute: byName(requiredAttribute),
  isSameCss: byName(styleOf),
  isSameProperty: byName(propertyOf),
  isSameSize: byMeasure(sizeOf, ['width', 'height']),
  isSamePosition: byMeasure(positionOf, ['x', 'y']),
};
