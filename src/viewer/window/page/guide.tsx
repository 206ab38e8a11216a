import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Offer } from '../../../workbench/workspace-api.js';
import { type Action, Button } from '../controls/button.js';
import { Dialog } from '../controls/dialog.js';
import { useShell } from '../view.js';
import type { Moment } from './moment.js';

interface GuideProps {
  moment: Moment;
  /** Where recorded rows go, such as `above line 12`. */
  place: string;
  isAnswering: boolean;
  isBusy: boolean;
  onOpen(offer: Offer): Promise<void>;
  /** Gets the steadiest locator of an element that was picked in the browser itself. */
  onPicked(locator: string | undefined): void;
}

/** A line above the page, which says what a click in it will do now. */
export function Guide({ moment, place, isAnswering, isBusy, onOpen, onPicked }: GuideProps): JSX.Element | null {
  const { state, view, calls, attempt, show } = useShell();
  const { recording, isPicking, recorded = [] } = state.activity ?? {};
  const [isAsking, setAsking] = useState(false);
  const stop = (label: string): Action => ({ label, perform: () => attempt(calls.stopPointing()) });
  const inBrowser: Action[] =
    moment.isAtHand && state.settings.headed
      ? [{ label: 'Pick in the browser', perform: () => attempt(calls.pick().then(([best]) => onPicked(best))) }]
      : [];

  const advice = (): [text: string, ...actions: Action[]] | undefined => {
    if (isBusy) return ['The browser is doing that…'];
    if (isPicking) return ['Click an element in the browser under test.', stop('Cancel')];
    if (view.isPicking)
      return [
        'Click the element for the target.',
        ...inBrowser,
        { label: 'Cancel', perform: () => show({ isPicking: false }) },
      ];
    if (recording === 'browser')
      return [`Do the steps in the browser under test. ${recorded.at(-1) ?? ''}`, stop('Stop recording')];
    if (recording && moment.isAtHand)
      return [
        `Click an element, or find a hidden one below. Rows go ${place}.`,
        { label: 'Open…', perform: () => setAsking(true) },
        stop('Stop recording'),
      ];
    if (isAnswering) return ['The chosen candidate is orange. Click any other element to offer it.', ...inBrowser];
    return moment.standInLine === undefined
      ? undefined
      : [`This row has not run. Here is the page after line ${moment.standInLine}.`];
  };
  const [text, ...actions] = advice() ?? [];
  const open = (fields: FormData): Promise<void> =>
    onOpen({
      label: 'Open',
      isCheck: false,
      row: { command: 'open', target: fields.get('address') as string, value: '' },
    });
  return (
    <div class={recording ? 'guide recording' : 'guide'} hidden={text === undefined}>
      <p role="status">{text}</p>
      {actions.map((action) => (
        <Button action={action} />
      ))}
      {isAsking && (
        <Dialog title="Open an address" verb="Open" onSubmit={open} onClose={() => setAsking(false)}>
          <label>
            Address <input name="address" required placeholder="/orders" autocomplete="off" />
          </label>
        </Dialog>
      )}
    </div>
  );
}
