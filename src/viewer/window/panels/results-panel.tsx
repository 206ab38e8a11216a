import type { ComponentChildren, JSX } from 'preact';
import { plural, printable } from '../../../language/text.js';
import type { Finding, Spot } from '../../../workbench/workspace-api.js';
import { Button } from '../controls/button.js';
import { goToSpot } from '../table/drafts.js';
import type { OpenCase } from '../table/open-case.js';
import { useShell } from '../view.js';

export function PlaceLink({
  spot,
  open,
  children,
}: {
  spot: Spot;
  open: OpenCase;
  children: ComponentChildren;
}): JSX.Element {
  const shell = useShell();
  return (
    <button type="button" class="link" onClick={() => spot.caseId > 0 && goToSpot(shell, open, spot)}>
      {children}
    </button>
  );
}

interface ListedProps {
  heading: string;
  findings: (Finding & { size?: string })[];
  open: OpenCase;
  actionFor?(finding: Finding): JSX.Element;
}

function Listed({ heading, findings, open, actionFor }: ListedProps): JSX.Element | null {
  if (findings.length === 0) return null;
  return (
    <section aria-label={heading}>
      <h3 class="quiet">{heading}</h3>
      <ul class="findings">
        {findings.map((finding) => (
          <li>
            <PlaceLink spot={finding} open={open}>
              {printable(finding.place)}
            </PlaceLink>
            <span>{printable(finding.text)}</span>
            {finding.size && <small>{finding.size}</small>}
            {actionFor?.(finding)}
          </li>
        ))}
      </ul>
    </section>
  );
}

/** What the last run or repair came to. */
export function ResultsPanel({ open }: { open: OpenCase }): JSX.Element {
  const { state, calls, attempt, show } = useShell();
  const { outcome, faults, edits } = state;
  if (!outcome && faults.length === 0)
    return <p class="empty quiet">After a run, the causes of its failures will be listed here.</p>;
  const askAgain = ({ before = 0 }: Finding): JSX.Element => (
    <Button action={{ label: 'Ask again', perform: () => attempt(calls.forgetFault(before)) }} />
  );
  return (
    <div class="results">
      <h3>
        {outcome?.isRepair
          ? `The repair made ${plural(outcome.edits ?? 0, 'edit')}: ${outcome.totals}`
          : outcome?.totals}
      </h3>
      {outcome?.isRepair && edits.count > 0 && (
        <p>
          Run all to prove the edits, then review and save them.{' '}
          <Button action={{ label: 'Review', perform: () => show({ panel: 'changes' }) }} />
        </p>
      )}
      <Listed
        heading="You have said that the application is wrong"
        findings={faults}
        open={open}
        actionFor={askAgain}
      />
      <Listed
        heading="Open questions. The next repair asks them again"
        findings={outcome?.questions ?? []}
        open={open}
      />
      <Listed heading="Why cases did not pass" findings={outcome?.causes ?? []} open={open} />
      <Listed heading="Remarks" findings={outcome?.remarks ?? []} open={open} />
    </div>
  );
}
