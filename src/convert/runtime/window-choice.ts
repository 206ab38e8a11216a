// Which window a test means.
import { pattern } from './patterns';

export type WindowFacts = { handle: string; name: string; title: string; isLoaded: boolean; property: string };

/**
 * @param windows The main one first, and then the popups in the order in which they opened.
 * @param nameInVariable That of the popup that the page keeps in a variable named `wanted`.
 */
export function chooseWindow(
  windows: WindowFacts[],
  by: string,
  wanted: string,
  nameInVariable: string | null,
): WindowFacts | undefined {
  const popUps = windows.slice(1);
  const named = (text: string | null): WindowFacts | undefined => windows.findLast(({ name }) => name === text);
  const titled = (): WindowFacts | undefined =>
    windows.find(({ title }) => title === wanted) ?? windows.find(({ title }) => pattern(wanted).test(title));
  const choices: Record<string, () => WindowFacts | undefined> = {
    newest: () => popUps.at(-1),
    number: () => popUps[Number(wanted) - 1] ?? popUps.at(-1),
    handle: () => windows.find(({ handle }) => handle === wanted),
    unnamed: () => popUps.findLast(({ name }) => /^(selenium_blank\d*)?$/.test(name)),
    name: () => named(wanted),
    title: titled,
    variable: () => named(nameInVariable),
    any: () => named(wanted) ?? named(nameInVariable) ?? titled(),
  };
  return choices[by]();
}
