export function isFault(outcome: { status: string } | undefined): boolean {
  return outcome?.status === 'failed' || outcome?.status === 'error';
}
