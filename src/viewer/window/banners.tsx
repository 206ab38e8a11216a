// What needs a person's attention, each with what to do next.
import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { printable, sentence } from '../../language/text.js';
import { GONE } from './connection.js';
import { Button } from './controls/button.js';
import { useShell } from './view.js';

const NEWS_MILLISECONDS = 8000;

function Banner({
  text,
  isProblem,
  children,
}: {
  text: string;
  isProblem?: boolean;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <div class={isProblem ? 'banner problem' : 'banner'} role={isProblem ? 'alert' : 'status'}>
      <p>{sentence(printable(text))}</p>
      {children}
    </div>
  );
}

interface BannersProps {
  isLost: boolean;
  /** Why this tab's last call was refused. */
  error?: string;
  onDismiss(): void;
}

export function Banners({ isLost, error, onDismiss }: BannersProps): JSX.Element {
  const { state, calls, attempt, show } = useShell();
  const { notice, edits, abilities } = state;
  const dismiss = (): void => attempt(calls.dismissNotice());
  useEffect(() => {
    const timer = notice?.fades ? setTimeout(dismiss, NEWS_MILLISECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [notice]);
  const [conflict] = edits.conflicts;
  const enterAddress = (): void => document.getElementById('base-url')?.focus();
  return (
    <>
      <section class="banners" aria-label="What to do next">
        {isLost && <Banner isProblem text={GONE} />}
        {conflict && (
          <Banner
            isProblem
            text={`${edits.conflicts.map(({ file }) => file).join(', ')}: changed on disk, and edited here too`}
          >
            <Button action={{ label: 'Compare', perform: () => show({ panel: 'changes' }) }} />
          </Banner>
        )}
        {abilities.lacksBaseUrl && (
          <Banner text="These tests do not say where their application is. Enter its address as the base URL">
            <Button action={{ label: 'Enter it', perform: enterAddress }} />
          </Banner>
        )}
      </section>
      <section class="toasts" aria-label="Messages">
        {notice && (
          <Banner {...notice}>
            <Button look="icon" action={{ label: 'Dismiss', icon: 'failed', perform: dismiss }} />
          </Banner>
        )}
        {error && !isLost && (
          <Banner isProblem text={error}>
            <Button look="icon" action={{ label: 'Dismiss', icon: 'failed', perform: onDismiss }} />
          </Banner>
        )}
      </section>
    </>
  );
}
