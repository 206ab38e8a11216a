// Opens the viewer over a report. It is in the report only where a case has a trace.
import { type JSX, render } from 'preact';
import { messageOf } from '../../language/errors.js';
import type { TraceFiles, ViewedCase, ViewedRow } from '../../language/traces.js';
import { openTrace, unpack } from '../opening.js';
import { TraceViewer } from '../trace-viewer.js';

const dialog = document.body.appendChild(document.createElement('dialog'));
dialog.className = 'trace-dialog';
dialog.setAttribute('aria-labelledby', 'trace-title');
dialog.addEventListener('close', () => dialog.open || render(null, dialog));

let files: TraceFiles | undefined;

function dataIn<Data>(element: Element | null): Data {
  return JSON.parse(element?.textContent ?? '{}') as Data;
}

async function viewerOf({ rows: packedRows, trace }: ViewedCase, row: number): Promise<JSX.Element> {
  try {
    files ??= dataIn<TraceFiles>(document.getElementById('trace-files'));
    const rows = JSON.parse(await unpack(packedRows)) as ViewedRow[];
    return <TraceViewer rows={rows} trace={await openTrace(trace, files)} first={row} />;
  } catch (error) {
    return <p class="trace-empty">{messageOf(error)}</p>;
  }
}

async function open(viewed: ViewedCase, row: number): Promise<void> {
  const viewer = await viewerOf(viewed, row);
  render(null, dialog);
  // The viewer measures itself, so the dialog must be open first.
  if (!dialog.open) dialog.showModal();
  render(
    <>
      <div class="trace-title">
        <h2 id="trace-title">{viewed.name}</h2>
        <p>
          <kbd>↑</kbd> <kbd>↓</kbd> rows <kbd>←</kbd> <kbd>→</kbd> before, after <kbd>/</kbd> locator
        </p>
        <button type="button" onClick={() => dialog.close()}>
          Close <kbd>Esc</kbd>
        </button>
      </div>
      {viewer}
    </>,
    dialog,
  );
}

document.addEventListener('click', ({ target }) => {
  const opener = target instanceof Element ? target.closest<HTMLElement>('[data-row]') : null;
  const isSelectingText = opener?.localName === 'tr' && getSelection()?.isCollapsed === false;
  const named = document.getElementById(opener?.dataset.trace ?? '');
  const data = named ?? opener?.closest('.traced')?.querySelector('script');
  if (data && !isSelectingText) void open(dataIn<ViewedCase>(data), Number(opener?.dataset.row));
});
