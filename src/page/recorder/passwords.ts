// A "Show" button turns a password field into a text field. What it holds is still a secret.
const revealed = new WeakSet<Node>();

export function watchPasswords(signal: AbortSignal): void {
  const observer = new MutationObserver((mutations) => {
    for (const { target, oldValue } of mutations) if (oldValue?.toLowerCase() === 'password') revealed.add(target);
  });
  observer.observe(document, { subtree: true, attributeFilter: ['type'], attributeOldValue: true });
  signal.addEventListener('abort', () => observer.disconnect());
}

export function isPassword(element: Element): boolean {
  const { type, autocomplete = '' } = element as Partial<HTMLInputElement>;
  return type === 'password' || revealed.has(element) || /(current|new)-password/.test(autocomplete);
}
