// The menu of an element in the snapshot: checks of it, and actions on it.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { capitalize } from '../../../language/text.js';
import type { Offer } from '../../../workbench/workspace-api.js';
import type { Replica } from '../../snapshot/replica.js';
import type { ShownPage } from '../../snapshot/shown-page.js';
import type { Action } from '../controls/button.js';
import { Dialog } from '../controls/dialog.js';
import type { MenuRequest } from '../controls/menu.js';
import { after, insertRows } from '../table/drafts.js';
import { type OpenCase, keyOfRow } from '../table/open-case.js';
import { useShell } from '../view.js';
import type { Moment } from './moment.js';
import { factsOf } from './targets.js';

interface ElementMenu {
  openFor(replica: Replica, at: MenuRequest['at']): void;
  /** Records a row that needs no element. */
  add(offer: Offer): Promise<void>;
  /** A row is being carried out. */
  isBusy: boolean;
  dialog?: JSX.Element;
}

/** Where in the window an event of a snapshot has happened, through its frames and their scale. */
export function placeOf({ view, clientX, clientY }: PointerEvent): MenuRequest['at'] {
  let at = { x: clientX, y: clientY };
  for (let frame = view?.frameElement; frame; frame = frame.ownerDocument.defaultView?.frameElement) {
    const { left, top, width } = frame.getBoundingClientRect();
    const scale = width / (frame as HTMLElement).offsetWidth;
    at = { x: left + at.x * scale, y: top + at.y * scale };
  }
  return at;
}

export function useElementMenu(open: OpenCase, moment: Moment, shown: ShownPage | undefined): ElementMenu {
  const shell = useShell();
  const { state, calls, show, attempt, openMenu } = shell;
  const [asking, setAsking] = useState<{ offer: Offer; name: string; frames: string[]; isSecret: boolean }>();
  const [isBusy, setBusy] = useState(false);

  const add = async ({ row }: Offer, frames: string[] = []): Promise<void> => {
    if (!moment.isAtHand) {
      const [id] = await insertRows(shell, open, moment.spot, [row]);
      return show({ line: keyOfRow(id), anchor: undefined, pass: undefined });
    }
    setBusy(true);
    await calls.perform(row, frames).finally(() => setBusy(false));
  };

  const menuFor = async (replica: Replica, at: MenuRequest['at']): Promise<void> => {
    const { name, frames } = (shown as ShownPage).describe(replica);
    const facts = factsOf(replica);
    if (facts.locator === '') throw new Error(`No locator reaches ${name}`);
    const offers = (await calls.offersFor(moment.spot.caseId, facts)).filter(
      (one) => !(moment.isAtHand && one.isOnlyForSnapshot),
    );
    const mayAdd = moment.isAtHand || !state.activity?.isRepair;
    const actionOf = (offer: Offer): Action => {
      const ask = (): void => setAsking({ offer, name, frames, isSecret: facts.sort === 'password' });
      return {
        label: offer.label,
        perform: mayAdd && (offer.needsValue ? ask : after(shell, open, () => add(offer, frames))),
      };
    };
    const checks = ['Add a check', ...offers.filter(({ isCheck }) => isCheck).map(actionOf)];
    const actions = [
      moment.isAtHand ? 'Do it, and record it' : 'Add an action',
      ...offers.filter(({ isCheck }) => !isCheck).map(actionOf),
    ];
    const items = state.activity?.recording ? [...actions, ...checks] : [...checks, ...actions];
    openMenu({ label: capitalize(name), at, items });
  };

  const dialog = asking && (
    <Dialog
      title={`Type in ${asking.name}`}
      verb="Type"
      onSubmit={(fields) =>
        add({ ...asking.offer, row: { ...asking.offer.row, value: fields.get('value') as string } }, asking.frames)
      }
      onClose={() => setAsking(undefined)}
    >
      <label>
        Text{' '}
        <input
          name="value"
          class={asking.isSecret ? 'secret' : undefined}
          autocomplete="off"
          defaultValue={asking.offer.row.value}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
      </label>
      <p class="quiet">{'${name} stands for a variable. Any other text is written into the case, a password too.'}</p>
    </Dialog>
  );
  return { openFor: (replica, at) => attempt(menuFor(replica, at)), add, isBusy, dialog };
}
