import { selectAll } from 'css-select';
import { describe, expect, test } from 'vitest';
import { create } from 'xmlbuilder2';
import xpath from 'xpath';
import type { ElementDescription, Observation } from '../../language/descriptions.js';
import { parseLocator } from '../../language/locators.js';
import { type Circumstances, rankByLocator } from './by-locator.js';
import { rankByObservation } from './by-observation.js';
import { type Candidate, TIE, type Use } from './candidates.js';
import { locatorsAgainst } from './clues.js';
import { withoutExcluded } from './exclusions.js';
import { rankOptions } from './options.js';

type Attributes = Record<string, string>;
type Extras = Partial<ElementDescription>;

const CLICKING: Use = { isReading: false, isPressing: true, loads: false };
const TYPING: Use = { sort: 'field', isReading: false, isPressing: false, loads: false };
const CHECKING: Use = { ...TYPING, sort: 'toggle' };
const READING: Use = { isReading: true, isPressing: false, loads: false };
const NOTHING_NEARBY: Circumstances = { alternatives: [], taken: [], nearbyWords: [] };

function element(tag: string, role: string, attributes: Attributes, extras: Extras): ElementDescription {
  const usual = { neighbours: {}, place: {}, index: 0, isPressable: false, isDisabled: false, form: -1 };
  return { tag, role, attributes, ...usual, ...extras };
}

function link(text: string, attributes: Attributes = {}, extras: Extras = {}): ElementDescription {
  return element('a', 'link', { href: '#', ...attributes }, { name: text, text, isPressable: true, ...extras });
}

function button(text: string, attributes: Attributes = {}, extras: Extras = {}): ElementDescription {
  return element('button', 'button', attributes, { name: text, text, isPressable: true, ...extras });
}

function field(label: string, attributes: Attributes = {}, extras: Extras = {}): ElementDescription {
  return element('input', 'textbox', attributes, { name: label, label, form: 0, ...extras });
}

function toggle(type: string, label: string, attributes: Attributes = {}): ElementDescription {
  return element('input', type, { type, ...attributes }, { name: label, label, form: 0, isPressable: true });
}

function numbered(elements: ElementDescription[]): ElementDescription[] {
  return elements.map((one, index) => ({ ...one, index }));
}

function indexesOf(candidates: Candidate[]): number[] {
  return candidates.map(({ description }) => description.index);
}

/** The element that repair takes without asking. */
function sureOf([best]: Candidate[]): number | undefined {
  return best?.doubts.length === 0 ? best.description.index : undefined;
}

describe('by a locator', () => {
  function rank(locator: string, use: Use, page: ElementDescription[], nearby: Partial<Circumstances> = {}) {
    return rankByLocator(locator, use, numbered(page), { ...NOTHING_NEARBY, ...nearby });
  }

  test.for<[string, ElementDescription]>([
    ['id=btnSaveOrder', button('Go', { 'data-testid': 'save-order' })],
    ['id=save_order', button('Go', { id: 'saveOrder' })],
    ['link=Log in', link('Sign in')],
    ['link=Orders', link('View orders')],
    ['link=Create new table', link('Create table')],
    ['link=Colour scheme', link('Color scheme')],
    ['link=Inbox', link('Inbox (3)')],
    ['link=regexp:^Log in$', link('Sign in')],
    ["//a[normalize-space(.)='Log in']", link('Sign in')],
    ["//a[contains(text(), 'Log in')]", link('Sign in')],
    ["//input[@value='Save order']", button('Save Order')],
    ["xpath=//button[@id='save_order']", button('Go', { id: 'save-order' })],
    ['css=#saveOrder', button('Go', { id: 'save-order' })],
    ['css=button[name="saveOrder"]', button('Go', { name: 'save_order' })],
    ['css=a:contains("Log in")', link('Sign in')],
    ["document.forms['order'].elements['saveOrder']", button('Go', { name: 'save_order' })],
  ])('%s is sure of the element that has its words', ([locator, renamed]) => {
    expect(sureOf(rank(locator, CLICKING, [link('Help'), renamed, button('Cancel')]))).toBe(1);
  });

  test.for<[string, ElementDescription]>([
    ['id=row-12', link('Open', { id: 'row-13' })],
    ['link=Delete', link('Delete all')],
    ['link=Order', link('Orders')],
    ['link=Enable alerts', link('Disable alerts')],
    ['link=Zoom +', link('Zoom -')],
    ['link=Sort A to Z', link('Sort Z to A')],
  ])('%s is not sure of a word that means something else', ([locator, other]) => {
    const candidates = rank(locator, CLICKING, [link('Help'), other]);
    expect([indexesOf(candidates), sureOf(candidates)]).toEqual([[1], undefined]);
  });

  test('an element with none of the words is not offered', () => {
    expect(rank('link=Invoices', CLICKING, [link('Help'), button('Cancel')])).toEqual([]);
  });

  test('two that are about equal are both offered, and neither is taken', () => {
    const candidates = rank('link=Log in', CLICKING, [
      link('Sign in', { href: '/a' }),
      link('Sign in', { href: '/b' }),
    ]);
    expect([indexesOf(candidates), candidates[0]?.doubts]).toEqual([[0, 1], [TIE]]);
  });

  test('links with one text and one address count as one', () => {
    const candidates = rank('link=Log in', CLICKING, [
      link('Sign in', { href: '/a' }),
      link('Sign in', { href: '/a' }),
    ]);
    expect([indexesOf(candidates), sureOf(candidates)]).toEqual([[0], 0]);
  });

  test.for<[string, Extras]>([
    ['it is hidden', { isHidden: true }],
    ['it is disabled', { isDisabled: true }],
  ])('an element is only offered when %s, and no look-alike is taken for it', ([doubt, state]) => {
    const unusable = button('Go', { id: 'save-order' }, state);
    expect(rank('id=saveOrder', CLICKING, [unusable])[0]?.doubts).toEqual([doubt]);
    const withLookAlike = rank('id=saveOrder', CLICKING, [unusable, button('Go', { id: 'save_order' })]);
    expect([indexesOf(withLookAlike), sureOf(withLookAlike)]).toEqual([[1, 0], undefined]);
  });

  test('a hidden copy, as in a menu for small screens, is no rival', () => {
    const copies = [button('Go', { name: 'save-order' }, { isHidden: true }), button('Go', { name: 'save-order' })];
    expect(sureOf(rank('id=saveOrder', CLICKING, copies))).toBe(1);
  });

  test('only the sort of element that the command needs is offered', () => {
    const page = [link('Email', { id: 'e-mail' }), toggle('checkbox', 'Email'), field('Email', { id: 'txtEmail' })];
    expect(indexesOf(rank('id=email', TYPING, page))).toEqual([2]);
    expect(indexesOf(rank('id=email', CHECKING, page))).toEqual([1]);
  });

  test('a field with no label is known by the text beside it', () => {
    const beside = (before: string) => element('input', 'textbox', {}, { form: 0, neighbours: { before } });
    expect(sureOf(rank('id=postcode', TYPING, [beside('Town'), beside('Postcode')]))).toBe(1);
  });

  test('a check is not led to an element by the text that it is to check', () => {
    const total = (attributes: Attributes) => element('span', 'generic', attributes, { name: 'Total', text: 'Total' });
    expect(rank('id=total', READING, [total({})])).toEqual([]);
    expect(sureOf(rank('id=total', READING, [total({ id: 'lblTotal' })]))).toBe(0);
  });

  test('a name alone means the first radio button of its group, and with a value that one', () => {
    const page = ['post', 'courier'].map((value) => toggle('radio', value, { name: 'ship_method', value }));
    expect(indexesOf(rank('name=shipMethod', CHECKING, page))).toEqual([0]);
    expect(sureOf(rank('name=shipMethod value=courier', CHECKING, page))).toBe(1);
  });

  test.for(["//div[@id='billing']//a[.='Edit']", 'css=#billing a:contains(Edit)'])(
    '%s tells twins apart by their container',
    (locator) => {
      const within = (name: string) => link('Edit', {}, { place: { within: [name] } });
      expect(sureOf(rank(locator, CLICKING, [within('shipping'), within('billing')]))).toBe(1);
      expect(rank(locator, CLICKING, [within('shipping')])[0]?.doubts).toEqual(['it is not in "billing"']);
    },
  );

  test.for(["xpath=(//a[.='Edit'])[2]", 'css=a:contains(Edit):eq(1)'])(
    '%s counted among several, so the one that is left is not taken',
    (locator) => {
      expect(rank(locator, CLICKING, [link('Edit')])[0]?.doubts).toEqual([expect.stringContaining('counted')]);
    },
  );

  describe('that says nothing of its element', () => {
    const page = [link('Help'), toggle('checkbox', 'Null'), toggle('checkbox', 'Comment')];

    test.for(['checkbox-3', '//p[3]/input[2]'])('%s offers those of the right sort, and takes none', (locator) => {
      const candidates = rank(locator, CHECKING, page);
      expect([indexesOf(candidates), sureOf(candidates)]).toEqual([[1, 2], undefined]);
    });

    test('the words of the rows nearby put one first', () => {
      const candidates = rank('checkbox-3', CHECKING, page, { nearbyWords: ['comment'] });
      expect([indexesOf(candidates), sureOf(candidates)]).toEqual([[2, 1], undefined]);
      expect(candidates[0]?.reasons).toEqual(['the rows nearby speak of "Comment"']);
    });

    test("a recorder's other locator settles it, unless that is only a position", () => {
      const saved = (locator: string, isTelling: boolean) =>
        rank('checkbox-3', CHECKING, page, { alternatives: [{ locator, index: 2, isTelling }] });
      expect(sureOf(saved('name=comment', true))).toBe(2);
      const byPosition = saved('//p[2]/input', false);
      expect([indexesOf(byPosition), sureOf(byPosition)]).toEqual([[2, 1], undefined]);
    });
  });

  test('a field that another row fills is not taken', () => {
    const page = numbered([field('Email', { id: 'txtEmail' })]);
    const [best] = rankByLocator('id=email', TYPING, page, { ...NOTHING_NEARBY, taken: page });
    expect(best?.doubts).toEqual(['another row already works it']);
  });
});

describe('by a locator with a negation', () => {
  type Node = ReturnType<typeof create>['node'];
  type Tag = Node & { localName: string; getAttribute(name: string): string | null };

  const adapter = {
    isTag: (node: Node): node is Tag => node.nodeType === 1,
    getName: (tag: Tag) => tag.localName,
    getAttributeValue: (tag: Tag, name: string) => tag.getAttribute(name) ?? undefined,
    hasAttrib: (tag: Tag, name: string) => tag.getAttribute(name) !== null,
    getText: (node: Node) => node.textContent ?? '',
    getParent: (tag: Tag) => tag.parentNode,
    getChildren: (node: Node) => [...node.childNodes],
    getSiblings: (node: Node) => [...(node.parentNode?.childNodes ?? [node])],
    removeSubsets: (nodes: Node[]) => nodes,
  };

  /** Stands in for the page, which tells repair what a locator finds. */
  function find(locator: string, document: Node): Node[] {
    const { strategy, query } = parseLocator(locator);
    if (strategy === 'css') return selectAll(query, document, { adapter });
    return (xpath.select as unknown as typeof find)(query, document);
  }

  /** Ranks elements that each stand in a `div` of the given class. */
  function rank(locator: string, placed: [container: string, ElementDescription][]): Candidate[] {
    const body = create().ele('body');
    const nodes = placed.map(
      ([container, { tag, attributes, text = '' }]) =>
        body.ele('div', { class: container }).ele(tag, attributes).txt(text).node,
    );
    const found = (locators: string[]) =>
      new Set(locators.flatMap((one) => find(one, body.doc().node)).map((node) => nodes.indexOf(node)));
    const likely = rankByLocator(locator, CLICKING, numbered(placed.map(([, one]) => one)), NOTHING_NEARBY);
    const { excluded, misplaced } = locatorsAgainst(locator);
    return withoutExcluded(likely, locator, found(excluded), found(misplaced));
  }

  const twins: [string, ElementDescription][] = [
    ['bin', button('Save', { name: 'save_order', class: 'draft', title: 'Keep as a draft' })],
    ['main', button('Save', { name: 'save_order' })],
  ];

  test('without the negation, both twins are offered', () => {
    for (const locator of ['css=button[name=saveOrder]', "//button[@name='saveOrder']"])
      expect(indexesOf(rank(locator, twins))).toEqual([0, 1]);
  });

  test.for([
    'css=button[name=saveOrder]:not(.draft)',
    'css=button:not(.draft)[name=saveOrder]',
    'css=button[name=saveOrder]:not([title])',
    'css=button[name=saveOrder]:not(.old, .draft)',
    'css=button[name=saveOrder]:not([title*=")"]):not(.draft)',
    "css=button[name=saveOrder][class!='draft']",
    'css=div:not(.bin) > button[name=saveOrder]',
    "//button[@name='saveOrder'][not(@class='draft')]",
    "//button[@name='saveOrder' and not(contains(@title, 'draft'))]",
    "//button[not(@title) and @name='saveOrder']",
    "//button[@name='saveOrder' and count(@class)=0]",
    "//button[@name='saveOrder'][not(ancestor::div[@class='bin'])]",
    "//div[@class!='bin']/button[@name='saveOrder']",
    "//div[not(@class='bin')]//button[@name='saveOrder']",
  ])('%s never offers what it excludes', (locator) => {
    expect(indexesOf(rank(locator, twins))).toEqual([1]);
    expect(rank(locator, twins.slice(0, 1))).toEqual([]);
  });

  test.for(['css=button[name=saveOrder]:not(.draft)', "//button[@name='saveOrder'][not(@class='draft')]"])(
    '%s is still sure where nothing is excluded',
    (locator) => expect(sureOf(rank(locator, twins.slice(1)))).toBe(0),
  );

  test.for(['css=button:not(#deleteAll)', "//button[not(@id='deleteAll')]", "//button[@id!='deleteAll']"])(
    '%s puts the excluded element last once that is renamed too',
    (locator) => {
      const candidates = rank(locator, [
        ['main', button('Go', { id: 'delete-all' })],
        ['main', button('Go', { id: 'keep' })],
      ]);
      expect([indexesOf(candidates), sureOf(candidates)]).toEqual([[1, 0], undefined]);
      expect(candidates[1]?.doubts).toContain('the locator speaks of "deleteAll" as another element');
    },
  );

  test.for(['css=:not(.bin) > button[name=saveOrder]', "//*[not(@class='bin')]/button[@name='saveOrder']"])(
    '%s does not take what stands in a container that it excludes',
    (locator) => expect(sureOf(rank(locator, twins.slice(0, 1)))).toBeUndefined(),
  );

  test("the words of a regular expression's (?!…) speak against a link", () => {
    const [best] = rank('link=regexp:^Delete(?! all)', [['main', link('Delete all')]]);
    expect(best?.doubts).toContainEqual(expect.stringContaining('as another element'));
  });

  test('a negation inside quotes is only text', () => {
    expect(sureOf(rank("//a[.='Do not(!) log in']", [['main', link('Do not(!) sign in')]]))).toBe(0);
  });

  test('an element that lacks the neighbour which the locator names is offered, and not taken', () => {
    const locator = "//button[@name='saveOrder'][parent::div[@class='main']]";
    expect(sureOf(rank(locator, twins.slice(1)))).toBe(0);
    expect(rank(locator, twins.slice(0, 1))[0]?.doubts).toEqual(['it lacks the neighbour that the locator names']);
  });
});

describe('by an observation', () => {
  function rank(was: ElementDescription[], use: Use, page: ElementDescription[]): Candidate[] {
    const [element, ...others] = was as [ElementDescription];
    const observation: Observation = { page: '/', element, others };
    return rankByObservation(observation, use, numbered(page), (description) => description);
  }

  test('a field is known by its label when its id has changed', () => {
    const was = [field('Customer', { id: 'f1' }), field('Town', { id: 'f2' })];
    const candidates = rank(was, TYPING, [field('Town', { id: 'place' }), field('Customer', { id: 'buyer' })]);
    expect([sureOf(candidates), candidates[0]?.reasons]).toEqual([1, [expect.stringContaining('in its text')]]);
  });

  test('a button is known by its id when its caption has changed', () => {
    const was = [button('Send', { id: 'checkout' }), button('Back', { id: 'back' })];
    expect(sureOf(rank(was, CLICKING, [button('Back', { id: 'back' }), button('Buy', { id: 'checkout' })]))).toBe(1);
  });

  test.for([
    ['Enable alerts', 'Disable alerts'],
    ['Pay 10', 'Pay 20'],
  ])('the same id does not make "%s" of "%s"', ([old = '', now = '']) => {
    const candidates = rank([button(old, { id: 'action' })], CLICKING, [button(now, { id: 'action' })]);
    expect([indexesOf(candidates), sureOf(candidates)]).toEqual([[0], undefined]);
  });

  describe('of one link among twins in rows', () => {
    const edit = (row: string, position: number) =>
      link('Edit', {}, { neighbours: { row }, place: { path: `body/table/tr[${position}]/td[3]/a` } });
    const was = [edit('Ann | open', 1), edit('Bob | open', 2)];

    test('it follows its row to another position, and to another state', () => {
      expect(sureOf(rank(was, CLICKING, [edit('Bob | open', 1), edit('Ann | paid', 2)]))).toBe(1);
    });

    test.for(['Bob | open', 'Cat | open'])('once its row has gone, that of %s is not taken in its place', (row) => {
      expect(sureOf(rank(was, CLICKING, [edit(row, 1)]))).toBeUndefined();
    });
  });

  test('an element that stood beside it is not taken for it', () => {
    const neighbours = { heading: 'Contact' };
    const work = field('Email', { name: 'workEmail' }, { neighbours });
    const was = field('Email', { name: 'email' }, { neighbours });
    expect(rank([was, work], TYPING, [work]).flatMap(({ doubts }) => doubts)).toContain(
      'it stood beside the old element, so it is another',
    );
  });

  test('a hidden element is taken only if it was hidden before', () => {
    const shown = field('Token', { name: 'token' });
    const hidden = { ...shown, isHidden: true } as const;
    expect(rank([shown], TYPING, [hidden])[0]?.doubts).toEqual(['it is hidden']);
    expect(sureOf(rank([hidden], TYPING, [hidden]))).toBe(0);
  });

  test('a check follows its element, and not the text that it had', () => {
    const amount = (id: string, text: string, before: string) =>
      element('span', 'generic', { id }, { name: text, text, neighbours: { before } });
    const was = [amount('total', '12.00', 'Total'), amount('tax', '2.00', 'Tax')];
    expect(sureOf(rank(was, READING, [amount('tax', '12.00', 'Tax'), amount('total', '72.00', 'Total')]))).toBe(1);
  });

  test('only the sort of element that the command needs is offered', () => {
    const was = field('Search', { id: 'search' });
    expect(rank([was], TYPING, [button('Search', { id: 'search' })])).toEqual([]);
  });
});

describe('the options of a list', () => {
  /** Each option is `label` or `label=value`. */
  function rank(locator: string, options: string[]) {
    const list = options
      .map((option) => option.split('='))
      .map(([label = '', value = '']) => ({ label, value, id: '' }));
    const candidates = rankOptions(locator, list);
    const [best] = candidates;
    return { offered: candidates.map(({ label }) => label), taken: best?.doubts.length === 0 ? best.label : undefined };
  }

  test.for<[string, string[], string]>([
    ['label=united kingdom', ['France', 'United Kingdom', 'United States'], 'United Kingdom'],
    ['Open', ['Closed (3)', 'Open (12)'], 'Open (12)'],
    ['value=next_day', ['Standard=standard', 'Tomorrow=nextDay'], 'Tomorrow'],
    ['label=c++', ['C', 'C#', 'C++'], 'C++'],
  ])('%s among %j is sure of %s', ([locator, options, label]) => expect(rank(locator, options).taken).toBe(label));

  test.for<[string, string[]]>([
    ['label=C++', ['C', 'Java']],
    ['label=10 per page', ['20 per page', 'All']],
    ['value=2', ['Small=1', 'Large=2']],
    ['index=4', ['Small', 'Large']],
    ['label=open', ['Open', 'OPEN']],
  ])('%s among %j offers them all, and takes none', ([locator, options]) => {
    const { offered, taken } = rank(locator, options);
    expect([offered.length, taken]).toEqual([options.length, undefined]);
  });

  test('of a long list, only those that are alike are offered', () => {
    const countries = ['Chad', 'Chile', 'Fiji', 'Korea, South', 'Peru', 'Togo'];
    expect(rank('label=Korea', countries)).toEqual({ offered: ['Korea, South'], taken: undefined });
  });

  test('an option with no label is not offered', () => {
    expect(rank('label=Medium', ['=none', 'Small']).offered).toEqual(['Small']);
  });
});
