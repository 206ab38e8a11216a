import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { capitalize, printable } from '../../../language/text.js';
import type { CandidateView } from '../../../workbench/workspace-api.js';
import { LocatorPanel } from '../../locator-panel.js';
import { bringIntoView, mark, reveal } from '../../snapshot/marks.js';
import type { Replica } from '../../snapshot/replica.js';
import { type ShownPage, isVisible } from '../../snapshot/shown-page.js';
import { Stage } from '../../stage.js';
import { Button } from '../controls/button.js';
import { below } from '../controls/menu.js';
import { draftIn, isAboutComment } from '../table/drafts.js';
import { type OpenCase, isRow, keyOfLine } from '../table/open-case.js';
import { useShell } from '../view.js';
import { placeOf, useElementMenu } from './element-menu.js';
import { Guide } from './guide.js';
import type { Moment } from './moment.js';
import { locatorFor, withLocator } from './targets.js';

const SECONDARY_BUTTON = 2;
const PLACES = { popup: 'Popup', frame: 'Frame' };

interface PagePaneProps {
  open: OpenCase;
  moment: Moment;
  shown?: ShownPage;
  onShown(shown: ShownPage | undefined): void;
}

function elementOf({ locator, text }: CandidateView, shown: ShownPage): Replica | undefined {
  const search = locator === undefined ? undefined : shown.find(locator);
  return search && 'matches' in search ? search.matches[0] : text ? shown.withWords(text)[0] : undefined;
}

/** Marks each candidate of the open question, and brings the chosen one into sight. */
function useCandidateMarks(shown: ShownPage | undefined): void {
  const { state, view } = useShell();
  const candidates = state.activity?.recording ? [] : (state.question?.candidates ?? []);
  useEffect(() => {
    const elements = shown ? candidates.map((candidate) => elementOf(candidate, shown)) : [];
    const chosen = elements[view.candidate];
    const undo = [
      mark(elements.filter((one) => one !== undefined && one !== chosen) as Replica[], 'found'),
      mark(chosen ? [chosen] : [], 'ofRow'),
      chosen && !isVisible(chosen) ? reveal(chosen) : undefined,
    ];
    void shown?.settled.then(() => bringIntoView(chosen));
    return () => undo.forEach((takeBack) => takeBack?.());
  }, [shown, JSON.stringify(candidates), view.candidate]);
}

function whyNoPage({ log }: OpenCase, { side, traced }: Moment): string {
  if (side === 'live') return 'The browser is on its way to the first page.';
  if (!log) return 'Run the case, and the page at each row will show here.';
  if (traced?.isDropped)
    return 'This case is long. Only its last rows, and those that led up to a failure, keep their pages.';
  return 'No page was seen at this row. None was open yet, or it did not answer.';
}

export function PagePane({ open, moment, shown, onShown }: PagePaneProps): JSX.Element {
  const shell = useShell();
  const { state, view, calls, show, attempt } = shell;
  const { question, activity } = state;
  const { side, sides, trace, snapshot, isAtHand } = moment;
  const [isActualSize, setActualSize] = useState(false);
  const menu = useElementMenu(open, moment, shown);
  useCandidateMarks(isAtHand ? shown : undefined);

  const draft = draftIn(shell, open);
  const setTarget = (locator: string | undefined): void => {
    if (locator === undefined) return;
    show({ draft: { ...draft, ...withLocator(draft, locator) }, line: keyOfLine(open.line), isPicking: false });
    document.getElementById('target')?.focus();
  };
  const answerWith = (locator: string | undefined): void => {
    if (question && locator) attempt(calls.pointAt(question.id, locator).then((candidate) => show({ candidate })));
  };
  const isAnswering = isAtHand && question?.canPoint === true && !activity?.recording;
  const use = (replica: Replica): void =>
    isAnswering ? answerWith(locatorFor(replica, { command: 'click' })) : setTarget(locatorFor(replica, draft));

  const onPicked = (clicked: Replica, event: PointerEvent): void => {
    const replica = shown?.controlAround(clicked) ?? clicked;
    const isRecording = isAtHand && activity?.recording === 'snapshot';
    if (menu.isBusy) return;
    if (event.button === SECONDARY_BUTTON || (isRecording && !view.isPicking)) menu.openFor(replica, placeOf(event));
    else if (view.isPicking || isAnswering) use(replica);
  };
  const mayBeTarget = !activity?.isRepair && !isAboutComment(draft, open);
  const actionsFor = (replica: Replica): JSX.Element => (
    <span class="buttons">
      {(isAnswering || mayBeTarget) && (
        <Button action={{ label: isAnswering ? 'Use as the answer' : 'Use as target', perform: () => use(replica) }} />
      )}
      <button
        type="button"
        aria-haspopup="menu"
        onClick={({ currentTarget }) => menu.openFor(replica, below(currentTarget))}
      >
        Add a row…
      </button>
    </span>
  );

  const present = open.lines.filter(isRow).find(({ id }) => id === activity?.at?.before);
  const address = snapshot && trace?.nodes[snapshot.page]?.[3]?.url;
  return (
    <section
      class="page"
      aria-label="The page"
      hidden={view.groupId !== undefined || open.sheet?.error !== undefined || !view.caseId}
    >
      <div class="bar">
        <div class="segments" role="group" aria-label="Moment">
          {(['before', 'after', 'live'] as const).map((one) => (
            <Button
              action={{
                label: capitalize(one),
                isChecked: one === side,
                perform: sides.includes(one) && (() => show({ side: one })),
              }}
            />
          ))}
        </div>
        {snapshot?.place && <span class="place">{PLACES[snapshot.place]}</span>}
        <span class="address" title={address}>
          {printable(address ?? '')}
        </span>
        <Button
          action={{ label: 'Actual size', isChecked: isActualSize, perform: () => setActualSize(!isActualSize) }}
        />
      </div>
      <Guide
        {...{ moment, isAnswering }}
        place={present ? `above line ${present.line}` : 'at the end'}
        isBusy={menu.isBusy}
        onOpen={menu.add}
        onPicked={isAnswering ? answerWith : setTarget}
      />
      {trace && snapshot ? (
        <Stage trace={trace} page={snapshot.page} isActualSize={isActualSize} onShown={onShown} />
      ) : (
        <p class="trace-stage trace-empty">{whyNoPage(open, moment)}</p>
      )}
      <LocatorPanel shown={shown} markPath={snapshot?.mark} query={view.query} {...{ onPicked, actionsFor }} />
      {menu.dialog}
    </section>
  );
}
