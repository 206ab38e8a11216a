import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { capitalize, printable } from '../language/text.js';
import type { TracedRow, ViewedRow } from '../language/traces.js';
import { isFault } from './faults.js';
import { LocatorPanel } from './locator-panel.js';
import type { OpenTrace } from './opening.js';
import { RowDetails } from './row-details.js';
import { RowList } from './row-list.js';
import type { ShownPage } from './snapshot/shown-page.js';
import { Stage } from './stage.js';

const SIDES = ['before', 'after'] as const;
const PLACES = { popup: 'Popup', frame: 'A frame, shown alone' };

type Side = (typeof SIDES)[number];

interface TraceViewerProps {
  rows: ViewedRow[];
  trace: OpenTrace;
  /** The row to start at. */
  first: number;
}

function whyNoPage({ status }: ViewedRow, { isDropped }: TracedRow): string {
  if (status === 'skipped') return 'The case did not get as far as this row.';
  if (isDropped) return 'This case is long. Its trace keeps the last rows, and those that led up to a failure.';
  return 'No page was seen at this row. None was open yet, or it did not answer.';
}

/** The rows of one case, and the page as it was at each. */
export function TraceViewer({ rows, trace, first }: TraceViewerProps): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  const [selected, setSelected] = useState(first);
  // A failure is best seen in what came of it, and any other row in what it acted on.
  const [chosenSide, setSide] = useState<Side>();
  const [isActualSize, setActualSize] = useState(false);
  const [shown, setShown] = useState<ShownPage>();
  useLayoutEffect(() => root.current?.querySelector<HTMLElement>('[role=listbox]')?.focus(), []);

  const row = rows[selected] as ViewedRow;
  const traced = trace.rows[selected] ?? {};
  const wantedSide = chosenSide ?? (isFault(row) ? 'after' : 'before');
  const side = traced[wantedSide] ? wantedSide : SIDES.find((other) => traced[other]);
  const snapshot = side && traced[side];

  const select = (index: number): void => setSelected(Math.max(Math.min(index, rows.length - 1), 0));
  const scrollPage = (screens: number): void => {
    const view = shown?.documents[0]?.defaultView;
    view?.scrollBy({ top: screens * view.innerHeight * 0.8, behavior: 'instant' });
  };
  const keys: Record<string, (() => void) | undefined> = {
    ArrowUp: () => select(selected - 1),
    ArrowDown: () => select(selected + 1),
    ArrowLeft: () => setSide('before'),
    ArrowRight: () => setSide('after'),
    Home: () => select(0),
    End: () => select(rows.findLastIndex(({ status }) => status !== 'skipped')),
    PageUp: () => scrollPage(-1),
    PageDown: () => scrollPage(1),
    '/': () => root.current?.querySelector('input')?.focus(),
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const target = event.target as Element;
    const isTyping = target.matches('input') && !/^(Arrow|Page)(Up|Down)$/.test(event.key);
    const isReading = target.matches('.trace-details') && target.scrollHeight > target.clientHeight;
    if (isTyping || isReading || event.altKey || event.ctrlKey || event.metaKey || !keys[event.key]) return;
    event.preventDefault();
    keys[event.key]?.();
  };

  return (
    // A click on anything in it leaves the focus in it, so that the keys go on working.
    <div ref={root} class="trace-viewer" tabIndex={-1} onKeyDown={onKeyDown}>
      <RowList rows={rows} traced={trace.rows} selected={selected} onSelect={select} />
      <RowDetails row={row} traced={traced} />
      <div class="trace-bar">
        <div class="sides" role="group" aria-label="Moment">
          {SIDES.map((one) => (
            <button type="button" aria-pressed={one === side} aria-disabled={!traced[one]} onClick={() => setSide(one)}>
              {capitalize(one)}
            </button>
          ))}
        </div>
        {snapshot?.place && <span class="place">{PLACES[snapshot.place]}</span>}
        <span class="address">{snapshot && printable(trace.nodes[snapshot.page]?.[3]?.url ?? '')}</span>
        <button type="button" aria-pressed={isActualSize} onClick={() => setActualSize(!isActualSize)}>
          Actual size
        </button>
      </div>
      {snapshot ? (
        <Stage trace={trace} page={snapshot.page} isActualSize={isActualSize} onShown={setShown} />
      ) : (
        <p class="trace-stage trace-empty">{whyNoPage(row, traced)}</p>
      )}
      <LocatorPanel shown={shown} markPath={snapshot?.mark} />
    </div>
  );
}
