import path from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { sideProject } from '../../../test/convert/side/project.js';
import { caseHtml, folder } from '../../../test/support/files.js';
import { builtInCatalogue } from '../../language/catalogue/index.js';
import { Archive } from '../archive.js';
import { readRecords } from '../data/index.js';
import { readTests } from '../readers/index.js';
import { withData } from '../selection.js';
import { decode } from './index.js';

const SENTENCES = {
  'windows-1251': 'Ваш заказ принят и будет доставлен завтра утром',
  gbk: '您的订单已经提交成功，我们将在明天上午发货',
  shift_jis: 'ご注文を受け付けました。表示された内容をご確認ください',
  'euc-kr': '주문이 접수되었습니다. 내일 오전에 배송됩니다',
  'windows-1252': 'Votre commande a été reçue et sera livrée demain à midi',
};

const undeclared = (rows) => caseHtml(rows).replace('<meta charset="utf-8">', '');

const FORMATS = {
  't.html': (text) => undeclared(`verifyTitle | ${text}`),
  't.sel': (text) => `|verifyTitle|${text}||\n`,
  't.side': (target) => sideProject({ one: [{ command: 'verifyTitle', target }] }),
};

function fileOf(name, content) {
  return path.join(folder({ [name]: content }), name);
}

async function caseOf(name, content, encoding) {
  const [{ cases }] = await new Archive(undefined, encoding).load([fileOf(name, content)]);
  return cases[0];
}

describe.for(Object.entries(SENTENCES))('a file in %s', ([encoding, sentence]) => {
  test.for(Object.keys(FORMATS))('%s is detected', async (name) => {
    const { rows, error } = await caseOf(name, iconv.encode(FORMATS[name](sentence), encoding));
    expect([error, rows[0].target]).toEqual([undefined, sentence]);
  });

  test('of data is detected', async () => {
    expect(await readRecords(fileOf('d.csv', iconv.encode(`text\n${sentence}\n`, encoding)))).toEqual([
      [['text', sentence]],
    ]);
  });

  test('is read as the option says, however short its text', async () => {
    const letter = /[^\0-\x7f]/.exec(sentence)[0];
    const { rows, error, warnings } = await caseOf('t.sel', iconv.encode(FORMATS['t.sel'](letter), encoding), encoding);
    expect([error, warnings, rows[0].target]).toEqual([undefined, undefined, letter]);
  });
});

const refusalOrText = (name, content) =>
  caseOf(name, content).then(
    ({ rows }) => rows.at(-1).target,
    ({ message }) => (message.includes('--encoding') ? 'refused' : message),
  );

test.for([
  ['iso-8859-2', 'Nie można usunąć zamówienia, spróbuj później'],
  ['windows-1250', 'Nie można usunąć zamówienia, spróbuj później'],
  ['iso-8859-2', 'Vaše objednávka nebyla uložena'],
  ['koi8-u', 'Не вдалося зберегти ваші зміни, спробуйте пізніше'],
  ['koi8-r', 'Не удалось сохранить ваши изменения'],
  ['iso-8859-7', 'Άγνωστο σφάλμα κατά την αποθήκευση'],
  ['windows-1253', 'Άγνωστο σφάλμα κατά την αποθήκευση'],
  ['windows-1254', 'Siparişiniz kaydedilemedi, lütfen bağlantıyı kontrol edin'],
  ['windows-1252', 'Ungültige Größe'],
  ['windows-1252', 'Dernière étape'],
  ['windows-1252', 'Contraseña incorrecta'],
  ['windows-1252', 'La password non è corretta'],
  ['windows-1252', 'Errore: non è stato trovato'],
  ['windows-1252', 'Reproducció del fitxer d’àudio'],
  ['windows-1252', 'You can’t pay £5'],
])('a negated check in %s reads as %s', async ([encoding, text]) => {
  expect(await refusalOrText('t.html', iconv.encode(undeclared(`verifyTextNotPresent | ${text}`), encoding))).toBe(
    text,
  );
});

test.for([
  ['windows-1250', 'Přidat'],
  ['iso-8859-2', 'Račun'],
  ['gbk', '目录'],
  ['koi8-r', 'Июля'],
  ['windows-1251', 'Безбедност'],
  ['iso-8859-2', 'Množství'],
])('one word in %s is never garbled in a negated check', async ([encoding, text]) => {
  const content = iconv.encode(undeclared(`verifyTextNotPresent | ${text}`), encoding);
  expect(await refusalOrText('t.html', content)).toBeOneOf([text, 'refused']);
});

describe('text that may be Western', () => {
  const TEXT = 'naïve';
  const western = (text) => iconv.encode(text, 'windows-1252');

  test('runs with a warning where garbling would fail the row', async () => {
    const { warnings } = await caseOf('t.html', western(undeclared(`click | link=${TEXT}`)));
    expect(warnings).toMatchObject([{ message: expect.stringContaining("as windows-1250 it has 'naďve'") }]);
  });

  test.for([
    `verifyElementNotPresent | link=${TEXT}`,
    `verifyXpathCount | //a[.='${TEXT}'] | 0`,
    `store | ${TEXT} | word`,
    `storeTextPresent | ${TEXT} | found`,
    `verifyEval | document.title.indexOf('${TEXT}') | -1`,
    `verifyTitle | regexp:^(?!${TEXT})`,
  ])('is refused in %s', async (row) => {
    expect(await refusalOrText('t.html', western(undeclared(row)))).toBe('refused');
  });

  test('is refused in a data file only if a row could pass on it garbled', async () => {
    const withRow = async (row) => {
      const archive = new Archive();
      const suites = await archive.load([fileOf('t.html', caseHtml(row))]);
      return withData(suites, fileOf('d.csv', western(`word\n${TEXT}\n`)), archive, []);
    };
    await expect(withRow('verifyTextNotPresent | ${word}')).rejects.toThrow('--encoding');
    expect((await withRow('verifyTextPresent | ${word}'))[0].cases[0].record).toEqual([['word', TEXT]]);
  });
});

test('too little text to tell is an error that names the line and the option', async () => {
  const content = iconv.encode(undeclared('open | /\nverifyTextNotPresent | Да'), 'windows-1251');
  await expect(caseOf('t.html', content)).rejects.toMatchObject({
    location: { line: 4 },
    message: expect.stringContaining('--encoding'),
  });
});

test.for([
  ['shift_jis', '山田太郎'],
  ['euc-kr', '홍길동'],
])('a short name in %s is not taken for Western text or UTF-8', ([encoding, name]) => {
  const { text, doubt } = decode(iconv.encode(`|store|${name}|who|`, encoding));
  expect(text.includes(name) || doubt.certainty === 'guess').toBe(true);
});

test("the option wins over a template's declaration, and over text that is UTF-8 by chance", () => {
  expect(decode(iconv.encode('<meta charset="ISO-8859-1">Ошибка', 'cp1251'), 'cp1251').text).toMatch(/>Ошибка$/);
  expect(decode(iconv.encode('学校', 'gbk'), 'gbk').text).toBe('学校');
});

test("a template's ISO-8859-1 does not hold against the text, nor against the option", () => {
  const declared = (text, encoding) => iconv.encode(`<meta charset="ISO-8859-1"><td>${text}`, encoding);
  expect(decode(declared('Kullanıcı adı', 'cp1254')).text).toMatch(/Kullanıcı adı$/);
  expect(decode(declared('오류', 'euc-kr')).text).toMatch(/오류$/);
  expect(decode(declared('Zapisz się', 'iso-8859-2'), 'iso-8859-2').text).toMatch(/się$/);
  expect(decode(declared('naïve', 'cp1252'))).toMatchObject({
    text: expect.stringMatching(/naïve$/),
    doubt: undefined,
  });
});

test('ISO-2022-JP is known by its escapes', () => {
  expect(decode(Buffer.from('|echo|\x1b$BF|K\\\x1b(B|')).text).toBe('|echo|日本|');
});

test('one stray byte spoils no other text of a UTF-8 file, and its line is named', async () => {
  const [before, after] = undeclared('verifyTitle | Zoë\necho | it#s').split('#');
  const { rows, warnings } = await caseOf(
    't.html',
    Buffer.concat([Buffer.from(before), Buffer.from([0x92]), Buffer.from(after)]),
  );
  expect(rows.map(({ target }) => target)).toEqual(['Zoë', 'it’s']);
  expect(warnings).toMatchObject([{ line: 4, message: expect.stringContaining('0x92') }]);
});

test('the option leaves a file alone that is in UTF-8, or declares its encoding', () => {
  expect(decode(Buffer.from('Привет'), 'koi8-r').text).toBe('Привет');
  expect(decode(iconv.encode('<meta charset="koi8-r">Привет', 'koi8-r'), 'gbk').text).toMatch(/>Привет$/);
});

test('a case gives the same rows in any known encoding, line ends and letter case', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aé€ü<&"x'), minLength: 1 });
  const encoders = [
    (source) => decode(Buffer.from(source)),
    (source) => decode(Buffer.from(`\ufeff<meta charset="iso-8859-1">${source}`)),
    (source) => decode(Buffer.from(`\ufeff${source}`, 'utf16le')),
    (source) => decode(Buffer.from(`\ufeff${source}`, 'utf16le').swap16()),
    (source) => decode(iconv.encode(source, 'windows-1252'), 'windows-1252'),
    (source) => decode(iconv.encode(`<?xml version="1.0" encoding="ISO-8859-15"?>${source}`, 'iso-8859-15')),
  ];
  const property = fc.property(
    fc.array(text, { minLength: 1 }),
    fc.constantFrom(...encoders),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.boolean(),
    (values, saveAndRead, lineEnd, isUpper) => {
      const clean = undeclared(values.map((value) => `type | id=x | ${value}`).join('\n'));
      const cased = isUpper ? clean.replace(/<\/?\w+/g, (tag) => tag.toUpperCase()) : clean;
      const { rows } = readTests(saveAndRead(cased.replaceAll('\n', lineEnd)).text, 't.html', builtInCatalogue()).test;
      expect(rows.map(({ value, line }) => [value, line])).toEqual(values.map((value, index) => [value, index + 3]));
    },
  );
  fc.assert(property, { seed: 20040101, numRuns: 200 });
});
