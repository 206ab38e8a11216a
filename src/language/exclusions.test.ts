import { expect, test } from 'vitest';
import { withoutExclusions } from './exclusions.js';

test.for([
  ["//a[not(@id='delete')]", '//a'],
  ["//a[@class='row' and not(contains(., 'a]b')) and @id!='x'][2]", "//a[@class='row' ][2]"],
  ["//a[@id='x' or not(@href)]/b", '//a/b'],
  ["xpath=(//tr[count(td[.='Ann'])=0]//a)[1]", 'xpath=(//tr//a)[1]'],
  ["//a[.='not(this) != that']", "//a[.='not(this) != that']"],
  ['css=ul:not(.old, #bin) > a.edit:not([href*=")"])', 'css=ul > a.edit'],
  ["css=input[name!='q'][type=text]", 'css=input[type=text]'],
  ['css=tr:has(td:not(.done)) a', 'css=tr a'],
  ["//a[.='Edit' and preceding::b='Ann'][span/@id='x']", "//a[.='Edit' ]"],
  ["//a[img/@alt='Edit'][@name='a/b']", "//a[img/@alt='Edit'][@name='a/b']"],
  ['link=Do not(!) click', 'link=Do not(!) click'],
])('%s asks for %s', ([locator, wanted]) => expect(withoutExclusions(locator)).toBe(wanted));
