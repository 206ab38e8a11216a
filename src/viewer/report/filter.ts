const form = document.querySelector('form') as HTMLFormElement;
const cases = [...document.querySelectorAll<HTMLDetailsElement>('.case')];
const links = new Map(
  [...document.querySelectorAll<HTMLElement>('[data-case]')].map((item) => [item.dataset.case, item]),
);

const STATUSES: Record<string, RegExp> = {
  all: /./,
  failed: /failed|error/,
  passed: /passed|flaky/,
  flaky: /flaky/,
  skipped: /skipped/,
};

/** Leaves out a trace's data, in which any short word turns up. */
function textOf(section: HTMLElement): string {
  const parts = [section.parentElement?.querySelector('h2'), ...section.querySelectorAll('summary, table, p')];
  const shown = parts.filter((part) => !part?.matches('.traced > p'));
  return shown.map((part) => part?.textContent?.toLowerCase()).join(' ');
}

function applyFilter(): void {
  const choices = new FormData(form);
  const words = (choices.get('text') as string).toLowerCase().split(/\s+/);
  const statuses = STATUSES[choices.get('status') as string];
  for (const section of cases) {
    const text = textOf(section);
    section.hidden = !statuses?.test(section.dataset.status ?? '') || !words.every((word) => text.includes(word));
    links.get(section.id)?.toggleAttribute('hidden', section.hidden);
  }
  for (const group of document.querySelectorAll<HTMLElement>('.group')) {
    group.hidden = !group.querySelector('.case:not([hidden]), [data-case]:not([hidden])');
  }
  document.getElementById('no-match')?.toggleAttribute(
    'hidden',
    cases.some(({ hidden }) => !hidden),
  );
}

function openLinkedCase(hash: string): void {
  const section = cases.find(({ id }) => `#${id}` === hash);
  if (section) section.open = true;
}

form.addEventListener('input', applyFilter);
form.addEventListener('submit', (event) => event.preventDefault());
document.addEventListener('click', ({ target }) => {
  if (target instanceof HTMLImageElement) target.parentElement?.classList.toggle('enlarged');
  if (target instanceof HTMLAnchorElement) openLinkedCase(target.hash);
});
openLinkedCase(location.hash);

export {};
