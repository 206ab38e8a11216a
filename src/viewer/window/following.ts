// Moves a tab to where the run needs a person, and keeps it on a case that exists.
import { useEffect, useRef } from 'preact/hooks';
import { goTo } from './table/drafts.js';
import { type OpenCase, keyOfRow } from './table/open-case.js';
import type { Shell } from './view.js';

export function useFollowing(shell: Shell, open: OpenCase): void {
  const { state, view, show } = shell;
  const { activity, question, outcome, groups } = state;
  const { phase, caseId, at } = activity ?? {};

  useEffect(() => {
    const ids = groups.flatMap(({ cases }) => cases.map(({ id }) => id));
    if (!ids.includes(view.caseId ?? 0)) show({ caseId: ids[0], line: undefined, draft: undefined });
  }, [groups]);

  const isWaiting = phase === 'paused' || phase === 'asking';
  useEffect(() => {
    if (!isWaiting || !at) return;
    const panel = question ? 'question' : view.panel === 'question' || view.panel === 'results' ? 'row' : view.panel;
    const place = { caseId: at.caseId || view.caseId, groupId: undefined, line: keyOfRow(at.before) };
    goTo(shell, open, { ...place, side: undefined, panel, candidate: 0, isFollowing: true });
  }, [isWaiting, at?.caseId, isWaiting && at?.before, question?.id]);

  // An effect runs a moment after its render. A person may have chosen a row meanwhile, and must keep it.
  const isLeftAlone = (): boolean => shell.latestView().isFollowing === true && !shell.latestView().draft;
  const isFollowing = phase === 'running' && isLeftAlone();
  useEffect(() => {
    const line = at?.caseId === caseId ? keyOfRow(at?.before) : view.line;
    if (isFollowing && isLeftAlone()) show({ caseId, groupId: undefined, line, anchor: undefined, pass: undefined });
  }, [isFollowing, caseId, at?.before]);

  // When a run ends, a tab that has followed it shows the first failure.
  const last = useRef(activity);
  useEffect(() => {
    const ended = activity ? undefined : last.current;
    last.current = activity;
    if (!ended || !isLeftAlone()) return;
    const panel = ended.isRepair || ended.total > 1 ? 'results' : view.panel === 'question' ? 'row' : view.panel;
    const first = ended.total > 1 ? outcome?.causes[0]?.caseId : undefined;
    show({ caseId: first ?? view.caseId, line: undefined, side: undefined, isFollowing: false, panel });
  }, [activity]);
}
