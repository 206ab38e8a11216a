import { expect, test } from 'vitest';
import { JAVA, PYTHON, TYPESCRIPT, pruned } from './pruning.js';

const prune = (source, syntax, roots, flags?) => pruned({ one: source }, syntax, roots, flags).get('one');

test('TypeScript keeps what is reached, and no name in a comment, a string or a key reaches anything', () => {
  const source = `import { a, b as c } from 'x';

// Used

const first = () => second({ third: 'third' }, \`third \${c}\`, x.third); // third

function second() {
  a(); // with flag
  fourth(); // with third first
}

// Unused

const third = 3;

// Also used

const fourth = 4;
`;
  expect(prune(source, TYPESCRIPT, ['first'])).toBe(
    source
      .replace('a, ', '')
      .replace('  a(); // with flag\n', '')
      .replace(' // with third first', '')
      .replace('// Unused\n\nconst third = 3;\n\n', ''),
  );
  expect(prune(source, TYPESCRIPT, ['first'], ['flag'])).toContain('  a();\n');
  expect(prune(source, TYPESCRIPT, [])).toBeUndefined();
});

test("Python keeps the methods that are called on our own objects, and its formatter's blank lines", () => {
  const source = `import time

LIMIT = 1


class Browser:
    """A browser."""

    def click(self):
        time.sleep(LIMIT)

    def open(self):
        self.driver.click()
`;
  expect(prune(source, PYTHON, ['Browser', 'open('])).toBe(
    'class Browser:\n    """A browser."""\n\n    def open(self):\n        self.driver.click()\n',
  );
  expect(prune(source, PYTHON, ['Browser', 'open(', 'click('])).toBe(source);
});

test('Java keeps constructors and annotated methods with their class', () => {
  const source =
    'import java.util.List;\n\nclass A {\n    A() {}\n\n    @Override\n    void b() {}\n\n    List<?> c() {}\n';
  expect(prune(source, JAVA, ['A'])).toBe('class A {\n    A() {}\n\n    @Override\n    void b() {}\n');
});
