import { expect, test } from 'vitest';
import {
  cssFault,
  findsOnlyElements,
  isBrittle,
  isByOwnText,
  isStandardCss,
  onlyWordsOf,
  parseSteps,
  speaksOfOthers,
  splitFinalContains,
  xpathFault,
} from './index.js';

/** `tag source=text`, with `~` for a part of a text, and the kind of condition before any that is not `self`. */
function said(locator) {
  return parseSteps(locator).map(({ tag = '*', conditions }) => {
    const words = conditions.flatMap(({ about, words }) =>
      words.map(
        ({ source, text, isPart }) => `${about === 'self' ? '' : `${about}:`}${source}${isPart ? '~' : '='}${text}`,
      ),
    );
    return [tag, ...words].join(' ');
  });
}

test.for([
  ['id=save', ['* id=save']],
  ['name=size value=m', ['* name=size value=m']],
  ['link=Log*', ['a text~Log']],
  ['link=regexp:Save(?! draft)', ['a text~Save excluded:text~draft']],
  ['css=#cart > a.next[title^="a > b"]', ['* id=cart', 'a class=next title~a > b']],
  ['css=input[name=user[id]]', ['input name=user[id]']],
  ['css=a:contains(Log out)', ['a text~Log out']],
  ['css=a:not(.old, [title*=")"]).new', ['a excluded:class=old excluded:title~) class=new']],
  ['css=a:not(:contains("x)y"))', ['a excluded:text~x)y']],
  ["css=a[class!='old']", ['a excluded:class=old']],
  ['css=tr:has(#ann) a', ['tr neighbour:id=ann', 'a']],
  ['css=#save, #apply', ['* branch:id=save branch:id=apply']],
  ["//x:a['save'=@id]/", ['a id=save']],
  ["//a[normalize-space()='a/b]' and not(@id='old')]", ['a text=a/b] excluded:id=old']],
  ["//a[.='not(this) and that']", ['a text=not(this) and that']],
  ["//a[contains(concat(' ', @class, ' '), 'next')]", ['a class~next']],
  ["//tr[0=count(td[.='Ann'])]/td", ['tr excluded:text=Ann', 'td']],
  ["//a[@id='a' or @id!='b']", ['a excluded:id=a excluded:id=b']],
  ["//input[../label='Name']", ['input neighbour:text=Name']],
  ["//form[.//input[@name='q']]", ['form neighbour:name=q']],
  ["//a[@class='row' and not(contains(., 'a]b')) and @id!='x'][2]", ['a class=row excluded:text~a]b excluded:id=x']],
  ["//a[@id='x' or not(@href)]/b", ['a excluded:id=x', 'b']],
  ["xpath=(//tr[count(td[.='Ann'])=0]//a)[1]", ['tr excluded:text=Ann', 'a']],
  ["//a[.='not(this) != that']", ['a text=not(this) != that']],
  ['css=ul:not(.old, #bin) > a.edit', ['ul excluded:class=old excluded:id=bin', 'a class=edit']],
  ['css=tr:has(td:not(.done)) a', ['tr', 'a']],
  ["//a[.='Edit' and preceding::b='Ann'][span/@id='x']", ['a text=Edit neighbour:text=Ann neighbour:id=x']],
  ["//a[img/@alt='Edit'][@name='a/b']", ['a alt=Edit name=a/b']],
  ['link=Do not(!) click', ['a text=Do not(!) click']],
  ["xpath=id('cart')//a", ['* id=cart', 'a']],
  ["xpath=(//div[@id='cart']//a[@title='x'])[2]", ['div id=cart', 'a title=x']],
])('%s', ([locator, expected]) => {
  expect(said(locator)).toEqual(expected);
});

test('a negation gives what matches the elements that it rules out', () => {
  const unmet = (locator) => parseSteps(locator)[0].conditions.map((condition) => condition.unmet);
  expect(unmet('css=a.b:not(:eq(2))[c!=d]')).toEqual([undefined, ':not(:not(:eq(2)))', '[c=d]']);
  expect(unmet("//a[@b!='c'and position()!=1]")).toEqual(["[not(@b!='c')]", undefined]);
});

test('what cannot be read is taken for a negation, as is one in a union', () => {
  expect(['//a[@id=]', 'css=a[@b]', 'css=a, b:not(.c)', '//a | //b'].map(speaksOfOthers)).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

test('only a text of the element itself is its own', () => {
  const locators = ["//td[.='12']", 'link=Next', "//tr[td='Ann']/td[2]", "//td[contains(@class, 'total')]"];
  expect(locators.map(isByOwnText)).toEqual([true, true, false, false]);
});

test('a position or a generated name is brittle, and an address that looks like one is not', () => {
  const locators = ['//tr[2]', 'css=#ext-gen1042 a', 'id=j_id12', 'css=a[href="#id3"]', 'css=a:not(#ext-gen1042)'];
  expect(locators.map(isBrittle)).toEqual([true, true, true, false, false]);
});

test('faults are named', () => {
  expect(['a >', 'a,', 'a[b', 'a:not(:contains(")"))'].map((text) => cssFault(text) !== undefined)).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect(['//a[', "//a[ends-with(@id, 'x')]", '//a[b and(c)]/text()'].map(xpathFault)).toEqual([
    'it does not parse',
    'browsers have XPath 1.0, which has no function ends-with()',
    undefined,
  ]);
});

test('only what every browser library reads alike is standard', () => {
  for (const selector of ['a > b.c[d="e:f"]:not(.g)', 'li:nth-child(2n + 1)', '#a\\:b', '#\\31 a'])
    expect(isStandardCss(selector), selector).toBe(true);
  for (const selector of ['a:eq(1)', 'a:not(:visible)', '[a!=b]', '#1a', '> a', 'a >> b', 'a::before', '[a:b]', 'a/b'])
    expect(isStandardCss(selector), selector).toBe(false);
  expect(splitFinalContains('ul li.a:contains("Tea")')).toEqual({ base: 'ul li.a', tag: 'li', text: 'Tea' });
  for (const selector of ['ul :contains(a)', 'a:contains(a) b', 'a, b:contains(a)'])
    expect(splitFinalContains(selector), selector).toBeUndefined();
  const paths = ['//a[@b]/..', '(//a)[1]', '//a/@b', '(//a/text())[1]', '//a/@b | //c', 'count(//a)'];
  expect(paths.map(findsOnlyElements)).toEqual([true, true, false, false, false, false]);
});

test.for([
  ['id=save', ['save']],
  ['link=Next page', ['Next page']],
  ["//form/p[2]/input[@value='Save'][last()]", ['Save']],
  ["//a[normalize-space(.)='Next' and @id='n']", ['Next', 'n']],
  ['css=form > p:nth-child(2) #save', ['save']],
  ...[
    "//tr[td='Ann']//a",
    "//tr[td='Ann']",
    '//a[@disabled]',
    "//a[@id='n' or @disabled]",
    "//a[contains(@id, 'n')]",
  ].map((one) => [one]),
  ...[
    'css=#cart a',
    'css=a.primary',
    'css=#agree:checked',
    'css=a:not(#n)',
    'css=#a, #b',
    'link=Next*',
    'name=a value=b',
  ].map((one) => [one]),
])('%s asks only for %j', ([locator, words]) => {
  expect(onlyWordsOf(locator)?.map(({ text }) => text)).toEqual(words);
});
