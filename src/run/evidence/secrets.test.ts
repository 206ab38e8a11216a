import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Secrets } from './secrets.js';

function masked(secret, text) {
  const secrets = new Secrets();
  secrets.add(secret);
  return secrets.mask(text);
}

const inMarkup = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll("'", '&#039;');

const ECHOES = {
  'as it is': (text) => text,
  'in a fragment': (text) => new URL(`http://a/#${text}`).hash.slice(1),
  'in a query': (text) => new URLSearchParams({ p: text }).toString().slice(2),
  'by encodeURI': encodeURI,
  'by escape': escape,
  'encoded twice': (text) => encodeURIComponent(encodeURIComponent(text)),
  'with small hex digits': (text) => encodeURIComponent(text).replace(/%../g, (code) => code.toLowerCase()),
  'in markup': inMarkup,
  'in markup twice': (text) => inMarkup(inMarkup(text)),
  'in JSON': (text) => JSON.stringify(text).slice(1, -1).replaceAll('/', '\\/').replaceAll('é', '\\u00e9'),
  'in SQL': (text) => text.replaceAll("'", "''"),
  'with its spaces collapsed': (text) => text.replace(/\s+/g, ' '),
  'in capitals': (text) => text.toUpperCase(),
};

test.for(Object.keys(ECHOES))('a password is masked where a page echoes it %s', (name) => {
  const middle = fc.string({ unit: fc.constantFrom(...`aZ7 !@#%&+/\\'"<é€😀`), minLength: 2, maxLength: 12 });
  const property = fc.property(middle, (text) => {
    const secret = `p${text}9`;
    expect(masked(secret, `(${ECHOES[name](secret)})`)).toBe('(***)');
  });
  fc.assert(property, { seed: 20040101, numRuns: 100 });
});

test('so is one in the Base64 of a header', () => {
  for (const user of ['a', 'an', 'ann'])
    expect(masked('red panda', `Basic ${btoa(`${user}:red panda`)}`)).toMatch(/^Basic \w{2,6}\*\*\*.{0,3}$/);
});

test("and one that a form has sent in its page's old encoding", () => {
  expect(masked('мой1', '?p=%EC%EE%E91&')).toBe('?p=***&');
  expect(masked('Euro€ü', 'Euro%80%FC, Euro?\ufffd, Euro%26%238364%3B%FC')).toBe('***, ***, ***');
});

test('other text stays', () => {
  expect(masked('password', 'Password: password')).toBe('Password: ***');
  expect(masked('a b', 'data base, a%20b')).toBe('data base, ***');
});

test('thousands of passwords are masked, as a data file may bring, and one within another too', () => {
  const secrets = new Secrets();
  for (let number = 0; number < 3000; number++) secrets.add(`Otter-${number}`);
  expect(secrets.mask('Otter-2999, Otter%2D29 and Otter')).toBe('***, *** and Otter');
});
