import { tokTypes, tokenizer } from 'acorn';
import { asset } from '../../assets.js';

interface Part {
  name: string;
  text: string;
}

const DECLARATION = /^(?:export )?(?:async )?(?:function|const|class|type) (\w+)/m;

/** The names that code uses, outside its comments, its strings and its members. */
export function namesIn(code: string): Set<string> {
  const names = new Set<string>();
  let isMember = false;
  // TypeScript has the same tokens as JavaScript.
  for (const { type, start, end } of tokenizer(code, { ecmaVersion: 'latest', sourceType: 'module' })) {
    if (type === tokTypes.name && !isMember) names.add(code.slice(start, end));
    isMember = type === tokTypes.dot || type === tokTypes.questionDot;
  }
  return names;
}

function readParts(): { imports: string; parts: Part[] } {
  const [head = '', ...blocks] = asset('playwright-helpers.ts').split(/\n\n(?=\S)/);
  return { imports: head, parts: blocks.map((text) => ({ name: DECLARATION.exec(text)?.[1] ?? '', text })) };
}

export function helperNames(): string[] {
  return readParts()
    .parts.filter(({ text }) => /^export /m.test(text))
    .map(({ name }) => name);
}

/** The line that imports those of `offered` that the code uses. */
export function importLine(code: string, offered: string[], from: string): string {
  const used = namesIn(code);
  const names = offered.filter((name) => used.has(name)).sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
  const specifiers = names.map((name) => (/^[A-Z]/.test(name) && name !== 'test' ? `type ${name}` : name));
  return names.length > 0 ? `import { ${specifiers.join(', ')} } from '${from}';\n` : '';
}

/** The helpers that this code needs, and those that they need in turn. */
export function helperFile(code: string, ownOrigins: string[]): string {
  const { imports, parts } = readParts();
  const used = namesIn(code);
  const needed = new Set(helperNames().filter((name) => used.has(name)));
  for (const name of needed) {
    const mentioned = namesIn(parts.find((part) => part.name === name)?.text ?? '');
    for (const part of parts) if (mentioned.has(part.name)) needed.add(part.name);
  }
  const body = parts
    .filter(({ name }) => needed.has(name))
    .map(({ name, text }) =>
      name === 'OWN_ORIGINS' ? text.replace(/\[\];$/, () => `${JSON.stringify(ownOrigins)};`) : text,
    )
    .join('\n\n');
  const inBody = namesIn(body);
  const fromPlaywright = (/\{([^}]*)\} from '@playwright/.exec(imports)?.[1] ?? '')
    .split(',')
    .map((specifier) => specifier.trim());
  return [
    '// What Selenium did and Playwright has no word for.',
    ...['fs', 'path'].filter((name) => body.includes(`${name}.`)).map((name) => `import ${name} from 'node:${name}';`),
    `import { ${fromPlaywright.filter((specifier) => inBody.has(specifier.split(' ').at(-1) ?? '')).join(', ')} } from '@playwright/test';`,
    '',
    body,
  ].join('\n');
}
