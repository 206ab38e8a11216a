import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { capitalize, printable } from '../language/text.js';
import type { NodePath } from '../language/traces.js';
import { bringIntoView, mark, reveal } from './snapshot/marks.js';
import type { Replica } from './snapshot/replica.js';
import type { Pointed, Search, ShownPage } from './snapshot/shown-page.js';

interface LocatorPanelProps {
  shown: ShownPage | undefined;
  /** The way to the row's element. */
  markPath: NodePath | undefined;
  /** Each new one is put in the search field. */
  query?: { locator: string };
  onPicked?(replica: Replica, event: PointerEvent): void;
  /** What else can be done with the element that is described. */
  actionsFor?(replica: Replica, pointed: Pointed): JSX.Element;
}

/** The element under the pointer, and the one that was last clicked. */
function usePointer({ shown, onPicked }: LocatorPanelProps): { hovered?: Replica; picked?: Replica; forget(): void } {
  const listener = useRef(onPicked);
  listener.current = onPicked;
  const [hovered, setHovered] = useState<Replica>();
  const [picked, setPicked] = useState<Replica>();
  const forget = (): void => {
    setHovered(undefined);
    setPicked(undefined);
  };
  useEffect(() => {
    // A pointer that only rests on the page must not take the place of the row's element.
    const follow = (event: PointerEvent): void => {
      if (event.movementX !== 0 || event.movementY !== 0) setHovered(shown?.under(event));
    };
    const pick = (event: PointerEvent): void => {
      const replica = shown?.under(event);
      setPicked(replica);
      if (replica) listener.current?.(replica, event);
    };
    // The listeners go with their documents. A disabled button gets no click, and does get `pointerup`.
    for (const inner of shown?.documents ?? []) {
      inner.addEventListener('pointermove', follow, true);
      inner.addEventListener('pointerout', () => setHovered(undefined), true);
      inner.addEventListener('pointerup', pick, true);
    }
    return forget;
  }, [shown]);
  return { hovered, picked, forget };
}

/** A text that is no locator of anything is taken for words on the page. With none, Enter steps through the controls. */
function searchIn(shown: ShownPage, text: string, turn: number): Search | undefined {
  if (text === '') return turn > 0 ? { matches: shown.controls, isByWords: true } : undefined;
  const search = shown.find(text);
  const mayBeWords = 'matches' in search && search.matches.length === 0 && !/^(\w+=|\(?\/)/.test(text);
  return mayBeWords ? { matches: shown.withWords(text), isByWords: true } : search;
}

function wordingOf(search: Search, index: number): string {
  if ('problem' in search) return search.problem;
  const count = search.matches.length;
  if (count === 0) return 'No match in this snapshot';
  if (search.isByWords) return `Element ${index + 1} of ${count}, found by words. Enter shows the next`;
  return count === 1 ? '1 match' : `Match ${index + 1} of ${count}. A row takes the first. Enter shows the next`;
}

function Locator({ text }: { text: string }): JSX.Element {
  const [isCopied, setCopied] = useState(false);
  const copy = (): void => void navigator.clipboard?.writeText(text).then(() => setCopied(true));
  return (
    <li>
      <code title={text}>{printable(text)}</code>
      <button type="button" aria-label={`Copy ${text}`} onClick={copy} onBlur={() => setCopied(false)}>
        {isCopied ? 'Copied' : 'Copy'}
      </button>
    </li>
  );
}

interface ElementCardProps {
  role: string;
  pointed: Pointed;
  onReveal(): void;
  children: ComponentChildren;
}

function ElementCard({ role, pointed, onReveal, children }: ElementCardProps): JSX.Element {
  const { name, locators, frames, isVisible } = pointed;
  return (
    <>
      <p>
        <span class="quiet">{role}:</span> {printable(capitalize(name))}
        {!isVisible && <span class="quiet">, which is hidden here</span>}
        {frames.length > 0 && (
          <span class="quiet">, after {frames.map((one) => `selectFrame | ${one}`).join(', ')}</span>
        )}
        {!isVisible && (
          <button type="button" onClick={onReveal}>
            Show it
          </button>
        )}
        {children}
      </p>
      <ul>
        {locators.map((text) => (
          <Locator key={text} text={text} />
        ))}
      </ul>
    </>
  );
}

/** Marks the row's element, gives the locators of any element, and tries a locator. */
export function LocatorPanel(props: LocatorPanelProps): JSX.Element {
  const { shown, markPath, query, actionsFor } = props;
  const [locator, setLocator] = useState('');
  const [turn, setTurn] = useState(0);
  const [revealed, setRevealed] = useState<Replica>();
  const { hovered, picked, forget } = usePointer(props);
  const search = useMemo(() => shown && searchIn(shown, locator.trim(), turn), [shown, locator, turn > 0]);
  const matches = search && 'matches' in search ? search.matches : [];
  const index = (turn - Number(locator.trim() === '' && turn > 0)) % (matches.length || 1);
  const ofRow = shown?.at(markPath);
  const byPointer = hovered ?? picked;
  const inFocus = byPointer ?? (search ? matches[index] : ofRow);
  const pointed = useMemo(() => inFocus && shown?.describe(inFocus), [inFocus]);

  useEffect(() => {
    const inSight = matches[index] ?? ofRow;
    void shown?.settled.then(() => bringIntoView(inSight));
    return mark(ofRow ? [ofRow] : [], 'ofRow');
  }, [ofRow, matches[index]]);
  const isOneByOne = search !== undefined && 'isByWords' in search;
  const found = isOneByOne ? matches.slice(index, index + 1) : matches;
  useEffect(() => mark(byPointer ? [byPointer] : found, 'found'), [byPointer, search, index]);
  useEffect(() => revealed && reveal(revealed), [revealed]);
  useEffect(() => setRevealed(undefined), [shown, ofRow]);

  const type = (text: string): void => {
    setLocator(text);
    setTurn(0);
    forget();
  };
  useEffect(() => query && type(query.locator), [query]);
  const role = hovered ? 'Under the pointer' : picked ? 'Picked' : search ? 'Found' : "The row's element";
  return (
    <section class="trace-locators" aria-label="Locators">
      <div class="search">
        <input
          type="text"
          aria-label="Try a locator"
          placeholder="Try a locator, or some words"
          spellcheck={false}
          value={locator}
          onInput={({ currentTarget }) => type(currentTarget.value)}
          onKeyDown={({ key }) => key === 'Enter' && (setTurn(turn + 1), forget())}
        />
        <p role="status">
          {search ? wordingOf(search, index) : 'Point at an element for its locators. A click keeps them.'}
        </p>
      </div>
      <div class="element">
        {inFocus && pointed && (
          <ElementCard role={role} pointed={pointed} onReveal={() => setRevealed(inFocus)}>
            {actionsFor?.(inFocus, pointed)}
          </ElementCard>
        )}
      </div>
    </section>
  );
}
