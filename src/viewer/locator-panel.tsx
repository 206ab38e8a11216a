import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { capitalize, printable } from '../language/text.js';
import type { NodePath } from '../language/traces.js';
import { bringIntoView, mark, reveal } from './snapshot/marks.js';
import type { Replica } from './snapshot/replica.js';
import type { Pointed, Search, ShownPage } from './snapshot/shown-page.js';

interface LocatorPanelProps {
  shown: ShownPage | undefined;
  /** The way to the row's element. */
  markPath: NodePath | undefined;
}

/** The element under the pointer, and the one that was last clicked. */
function usePointer(shown: ShownPage | undefined): { hovered?: Replica; picked?: Replica; forget(): void } {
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
    // The listeners go with their documents. A disabled button gets no click, and does get `pointerup`.
    for (const inner of shown?.documents ?? []) {
      inner.addEventListener('pointermove', follow, true);
      inner.addEventListener('pointerout', () => setHovered(undefined), true);
      inner.addEventListener('pointerup', (event) => setPicked(shown?.under(event)), true);
    }
    return forget;
  }, [shown]);
  return { hovered, picked, forget };
}

function wordingOf(search: Search, index: number): string {
  if ('problem' in search) return search.problem;
  const count = search.matches.length;
  if (count === 0) return 'No match in this snapshot';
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

function ElementCard({ role, pointed, onReveal }: { role: string; pointed: Pointed; onReveal(): void }): JSX.Element {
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
export function LocatorPanel({ shown, markPath }: LocatorPanelProps): JSX.Element {
  const [locator, setLocator] = useState('');
  const [turn, setTurn] = useState(0);
  const [revealed, setRevealed] = useState<Replica>();
  const { hovered, picked, forget } = usePointer(shown);
  const search = useMemo(() => (locator.trim() === '' ? undefined : shown?.find(locator.trim())), [shown, locator]);
  const matches = search && 'matches' in search ? search.matches : [];
  const index = turn % (matches.length || 1);
  const ofRow = shown?.at(markPath);
  const byPointer = hovered ?? picked;
  const inFocus = byPointer ?? (search ? matches[index] : ofRow);
  const pointed = useMemo(() => inFocus && shown?.describe(inFocus), [inFocus]);

  useEffect(() => {
    const inSight = matches[index] ?? ofRow;
    void shown?.settled.then(() => bringIntoView(inSight));
    return mark(ofRow ? [ofRow] : [], 'ofRow');
  }, [ofRow, matches[index]]);
  useEffect(() => mark(byPointer ? [byPointer] : matches, 'found'), [byPointer, search]);
  useEffect(() => revealed && reveal(revealed), [revealed]);
  useEffect(() => setRevealed(undefined), [shown, ofRow]);

  const type = (text: string): void => {
    setLocator(text);
    setTurn(0);
    forget();
  };
  const role = hovered ? 'Under the pointer' : picked ? 'Picked' : search ? 'Found' : "The row's element";
  return (
    <section class="trace-locators" aria-label="Locators">
      <div class="search">
        <input
          type="text"
          aria-label="Try a locator"
          placeholder="Try a locator, such as link=Save"
          spellcheck={false}
          value={locator}
          onInput={({ currentTarget }) => type(currentTarget.value)}
          onKeyDown={({ key }) => key === 'Enter' && setTurn(turn + 1)}
        />
        <p role="status">
          {search ? wordingOf(search, index) : 'Point at an element for its locators. A click keeps them.'}
        </p>
      </div>
      <div class="element">
        {pointed && <ElementCard role={role} pointed={pointed} onReveal={() => setRevealed(inFocus)} />}
      </div>
    </section>
  );
}
