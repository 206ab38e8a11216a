import { expect, test } from 'vitest';
import { Secrets } from '../evidence/secrets.js';
import { FileStore } from './files.js';
import { KeptRows } from './kept-rows.js';
import { maskFile, maskTrace } from './masking.js';

/** Traces a case in which every row has a page of its own, with this text in it. */
function traceOf(count, textAt, failing) {
  const kept = new KeptRows();
  const results = Array.from({ length: count }, (_, at) => ({ status: failing.includes(at) ? 'failed' : 'done' }));
  for (const [at, result] of results.entries()) {
    const nodes = [
      ['nav', [], ['Menu']],
      ['#document', [], [0, textAt(at)]],
    ];
    kept.add(result, { before: { page: kept.nodes.add({ stream: `page ${at}`, nodes })[1] } });
    kept.makeRoom([]);
  }
  const { rows, nodes } = kept.inOrderOf(results);
  return { nodes, rows, withPage: rows.flatMap(({ before }, at) => (before ? at : [])) };
}

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);

test('a long case keeps its last rows and those up to a failure, and what repeats is there once', () => {
  const { nodes, rows, withPage } = traceOf(5000, String, [100]);
  expect(withPage).toEqual([...range(81, 100), ...range(4000, 4999)]);
  expect(rows[0]).toMatchObject({ isDropped: true });
  expect(nodes[rows[100].before.page][2]).toEqual([0, '100']);
  expect(nodes.filter(([name]) => name === 'nav')).toHaveLength(1);
});

test('large pages leave room for fewer rows, and those at the failure and the end stay', () => {
  const { withPage } = traceOf(160, (at) => String(at).padEnd(500_000, '.'), [30]);
  expect(withPage).toEqual(expect.arrayContaining([...range(11, 30), ...range(140, 159)]));
  expect(withPage.length).toBeLessThan(120);
});

test('a style sheet is stored with its imports and pictures, and with no address of a server', () => {
  const files = new FileStore();
  const add = (name, type, text) => files.add(`http://app/${name}`, { type, body: Buffer.from(text) });
  add(
    'css/a.css',
    'text/css',
    '@import "b.css" print; /* url(no.png) */ a{background:url(../i.png#x), url("//cdn/gone.png")}',
  );
  add('css/b.css', 'text/css', "@import url(b.css); b{mask:url('#m')}");
  add('i.png', 'image/png', 'PNG');
  const used = new Set();
  const sheet = files.kept.get(files.store({ sheet: 'http://app/css/a.css' }, used).css);
  const [, key] = /url\(trace:(\w+)\), url\(data:,\)/.exec(sheet);
  expect(sheet).toMatch(/^@media print \{[^]*b\{mask:url\('#m'\)\}\}/);
  expect(sheet).not.toMatch(/cdn|no\.png|@import/);
  expect([files.kept.get(key), used.has(key)]).toEqual(['data:image/png;base64,UE5H', true]);
});

test('a password that is a plain word leaves names and styles alone, and any other does not', () => {
  const secrets = new Secrets();
  for (const secret of ['admin', 'S3cret!']) secrets.add(secret);
  const nodes = [
    ['p', ['class', 'admin S3cret!', 'title', 'admin'], ['admin'], { value: 'admin', url: '?p=S3cret%21' }],
  ];
  maskTrace({ nodes, rows: [] }, secrets);
  expect(nodes).toEqual([['p', ['class', 'admin ***', 'title', '***'], ['***'], { value: '***', url: '?p=***' }]]);
  expect(maskFile('.admin::after{content:"S3cret!"}', secrets)).toBe('.admin::after{content:"***"}');
});
