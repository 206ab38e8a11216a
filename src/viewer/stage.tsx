import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Pair } from '../language/traces.js';
import type { OpenTrace } from './opening.js';
import { ShownPage } from './snapshot/shown-page.js';
import { Styles } from './snapshot/styles.js';

/** For a page that told of no size, as a hidden frame does. */
const USUAL_SIZE: Pair = [1280, 720];
/** Nothing that a person does in a snapshot may take effect, or take the keyboard from the viewer. */
const REFUSED_EVENTS = ['mousedown', 'click', 'auxclick', 'dblclick', 'contextmenu', 'dragstart', 'submit', 'keydown'];

interface StageProps {
  trace: OpenTrace;
  /** The number of its document's node. */
  page: number;
  isActualSize: boolean;
  /** Gets nothing for a snapshot that could not be drawn. */
  onShown(shown: ShownPage | undefined): void;
}

function show(...parts: ConstructorParameters<typeof ShownPage>): ShownPage | undefined {
  const focused = document.activeElement as HTMLElement | null;
  try {
    const shown = new ShownPage(...parts);
    for (const inner of shown.documents)
      for (const type of REFUSED_EVENTS) inner.addEventListener(type, (event) => event.preventDefault(), true);
    return shown;
  } catch {
    return undefined;
  } finally {
    // A modal dialog in the snapshot takes the focus as it opens.
    focused?.focus({ preventScroll: true });
  }
}

/** Shows a snapshot at the size of its window, scaled to fit. */
export function Stage({ trace, page, isActualSize, onShown }: StageProps): JSX.Element {
  const stage = useRef<HTMLDivElement>(null);
  const frame = useRef<HTMLIFrameElement>(null);
  const [room, setRoom] = useState(USUAL_SIZE);
  const [isBroken, setBroken] = useState(false);
  const styles = useMemo(() => new Styles(trace.files), [trace]);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(
      ([entry]) => entry && setRoom([entry.contentRect.width, entry.contentRect.height]),
    );
    observer.observe(stage.current as HTMLDivElement);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const shown = show(trace, page, styles, frame.current as HTMLIFrameElement);
    setBroken(!shown);
    onShown(shown);
    return () => onShown(undefined);
  }, [trace, page]);

  const size = trace.nodes[page]?.[3]?.size;
  const [width, height] = size?.every((length) => length > 0) ? size : USUAL_SIZE;
  const scale = isActualSize ? 1 : Math.min(room[0] / width, room[1] / height, 1);
  return (
    <div ref={stage} class="trace-stage">
      {isBroken && <p class="trace-empty">This snapshot is damaged, and cannot be shown.</p>}
      <div class="paper" hidden={isBroken} style={{ width: `${width * scale}px`, height: `${height * scale}px` }}>
        <iframe
          ref={frame}
          title="The page"
          sandbox="allow-same-origin"
          tabIndex={-1}
          style={{ width: `${width}px`, height: `${height}px`, transform: `scale(${scale})` }}
        />
      </div>
    </div>
  );
}
