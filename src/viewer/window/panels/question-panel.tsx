import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { printable, sentence } from '../../../language/text.js';
import type { Answer, CandidateView, QuestionView } from '../../../workbench/workspace-api.js';
import { Button } from '../controls/button.js';
import { Dialog } from '../controls/dialog.js';
import { useShell } from '../view.js';

function Rows({ lines }: { lines: string[] }): JSX.Element {
  return <code>{lines.map(printable).join('\n')}</code>;
}

function Blanks({ blanks }: Pick<CandidateView, 'blanks'>): JSX.Element {
  return (
    <>
      {blanks.map(({ field, options }) => (
        <label class="blank">
          The value for {printable(field)}
          {options ? (
            <select name="value">
              {options.map((option) => (
                <option>{option}</option>
              ))}
            </select>
          ) : (
            <input name="value" required autocomplete="off" />
          )}
        </label>
      ))}
    </>
  );
}

function Candidates({ question, onAnswer }: { question: QuestionView; onAnswer(answer: Answer): void }): JSX.Element {
  const { view, show } = useShell();
  const form = useRef<HTMLFormElement>(null);
  const { candidates } = question;
  useEffect(() => {
    const chosen = form.current?.querySelector<HTMLElement>(':checked');
    chosen?.focus({ preventScroll: true });
    chosen?.closest('li')?.scrollIntoView({ block: 'nearest' });
  }, [question.id, view.candidate]);
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    onAnswer({
      candidate: view.candidate,
      values: new FormData(form.current as HTMLFormElement).getAll('value') as string[],
    });
  };
  if (candidates.length === 0) return <p class="quiet">Nothing on the page can be offered in its place.</p>;
  return (
    <form ref={form} class="candidates" aria-label="Candidates" onSubmit={submit}>
      <ol>
        {candidates.map(({ lines, reason, warning, blanks }, index) => (
          <li class={index === view.candidate ? 'chosen' : undefined}>
            <label>
              <input
                type="radio"
                name="candidate"
                checked={index === view.candidate}
                onChange={() => show({ candidate: index, side: undefined })}
              />
              <span>
                <Rows lines={lines} />
                <small>
                  {sentence(printable(reason))} <span class="warning">{warning}</span>
                </small>
              </span>
            </label>
            {index === view.candidate && <Blanks blanks={blanks} />}
            {index === view.candidate && <button class="primary-button">Take it</button>}
          </li>
        ))}
      </ol>
    </form>
  );
}

function Recorded({ onAnswer }: { onAnswer(answer: Answer): void }): JSX.Element {
  const { recorded = [] } = useShell().state.activity ?? {};
  return (
    <div class="recorded">
      <h4>Recorded so far</h4>
      {recorded.length > 0 ? (
        <Rows lines={recorded} />
      ) : (
        <p class="quiet">Nothing yet. Do the missing steps in the page.</p>
      )}
      <Button
        look="primary"
        action={{ label: 'Use these rows', perform: recorded.length > 0 && (() => onAnswer('recorded')) }}
      />
    </div>
  );
}

export function QuestionPanel(): JSX.Element {
  const { state, calls, attempt, show } = useShell();
  const { question, activity } = state;
  const [isTyping, setTyping] = useState(false);
  if (!question) {
    const text = activity?.isRepair
      ? 'The repair is running. It mends what it is sure of, and will stop here to ask about the rest.'
      : 'Repair runs the cases, mends what it is sure of, and asks here about the rest.';
    return <p class="empty quiet">{text}</p>;
  }
  const { id, place, row, problem, reach, cell, hasPage } = question;
  const answer = (given: Answer): void => attempt(calls.answer(id, given));
  const isRecording = activity?.recording !== undefined || (activity?.recorded.length ?? 0) > 0;
  const record = (): void => attempt(calls.record().then(() => show({ side: undefined })));
  return (
    <div class="columns question">
      <section aria-label="The question">
        <h3>
          <code>{printable(row)}</code> <small>{printable(place)}</small>
        </h3>
        <p class="note">{sentence(printable(problem))}</p>
        <p class="quiet">{printable(reach)}</p>
      </section>
      <section aria-label="Answers">
        {isRecording ? <Recorded onAnswer={answer} /> : <Candidates question={question} onAnswer={answer} />}
      </section>
      <div class="buttons others" role="group" aria-label="Other answers">
        <span class="quiet">Or:</span>
        <Button
          action={{
            label: 'Record the missing steps',
            icon: 'record',
            perform: hasPage && !activity?.recording && record,
          }}
        />
        <Button action={{ label: 'The application is wrong', perform: () => answer('application-is-wrong') }} />
        {cell && <Button action={{ label: `Type a ${cell.name}…`, perform: () => setTyping(true) }} />}
        <Button action={{ label: 'Delete the row', perform: () => answer('delete') }} />
        <Button action={{ label: 'Skip', perform: () => answer('skip') }} />
      </div>
      {isTyping && cell && (
        <Dialog
          title={`A ${cell.name} of your own`}
          verb="Take it"
          onSubmit={(fields) => calls.answer(id, { text: fields.get('text') as string })}
          onClose={() => setTyping(false)}
        >
          <label>
            The new {cell.name}{' '}
            <input name="text" required autocomplete="off" spellcheck={false} defaultValue={cell.text} />
          </label>
        </Dialog>
      )}
    </div>
  );
}
