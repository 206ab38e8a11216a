// This runs in a browser. It picks an element and a locator for it, and then changes the page so that the locator breaks.

/**
 * The seed picks the element and its locator, and the attempt picks the changes. Gives nothing if the locator still finds
 * its element. The right element is marked with `data-truth`.
 */
export function drift([seed, attempt]) {
  let state = seed * 2654435761;
  const random = () => (state = (Math.imul(state ^ (state >>> 15), 2246822507) + 1013904223) >>> 0) / 2 ** 32;
  const pick = (items) => items[Math.floor(random() * items.length)];
  const all = (selector) => [...document.querySelectorAll(selector)];
  const wordsOf = (name) =>
    name
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[a-z]+|\d+/g) ?? [];
  const isInputButton = (element) => element.matches('input[type=submit],input[type=button],input[type=reset]');
  const hasCaption = (element) => isInputButton(element) || element.matches('a,button');
  const captionOf = (element) => (isInputButton(element) ? element.value : element.textContent.trim());
  const setCaption = (element, text) =>
    isInputButton(element) ? (element.value = text) : (element.textContent = text);

  function pathTo(element) {
    if (element === document.body) return '//body';
    const kin = [...element.parentNode.children].filter(({ localName }) => localName === element.localName);
    const above = element.parentNode.id ? `//*[@id='${element.parentNode.id}']` : pathTo(element.parentNode);
    return `${above}/${element.localName}${kin.length > 1 ? `[${kin.indexOf(element) + 1}]` : ''}`;
  }

  function find(locator) {
    const [, strategy, query = locator] = /^(id|name|link|css)=(.*)/.exec(locator) ?? [];
    if (strategy === 'id') return document.getElementById(query);
    if (strategy === 'name') return document.getElementsByName(query)[0];
    if (strategy === 'link') return all('a').find((link) => captionOf(link) === query);
    return strategy ? document.querySelector(query) : document.evaluate(query, document, null, 9).singleNodeValue;
  }

  /** As a recorder would: mostly by id, name or text, and by position where there is nothing else. */
  function locatorsOf(element) {
    const { id, localName: tag } = element;
    const name = element.getAttribute('name');
    const caption = hasCaption(element) && /^[^'*?[]{1,40}$/.test(captionOf(element)) && captionOf(element);
    const telling = [
      ...(id ? [`id=${id}`, `id=${id}`, `css=#${CSS.escape(id)}`] : []),
      ...(name ? [`name=${name}`, `//${tag}[@name='${name}']`] : []),
      ...(caption
        ? [tag === 'a' ? `link=${caption}` : `//${tag}[${tag === 'input' ? '@value' : 'text()'}='${caption}']`]
        : []),
    ].filter((locator) => find(locator) === element);
    return telling.length > 0 && random() < 0.9 ? telling : [pathTo(element)];
  }

  function rowFor(element) {
    if (element.matches('select')) return ['select', 'index=0'];
    if (element.matches('[type=checkbox],[type=radio]')) return ['check', ''];
    if (hasCaption(element)) return ['click', ''];
    return element.matches('input,textarea') ? ['type', 'x'] : ['storeText', 'text'];
  }

  function renameAll(attributes, rename) {
    for (const name of attributes)
      for (const element of all(`[${name}]`)) element.setAttribute(name, rename(element.getAttribute(name)));
  }

  const HANDLES = ['id', 'for', 'name'];
  const REWORDINGS = {
    save: 'Save changes',
    'sign out': 'Log out',
    logout: 'Sign out',
    export: 'Download',
    send: 'Submit',
    help: 'Support',
    search: 'Find',
  };
  const hash = (text) => [...text].reduce((sum, letter) => Math.imul(sum, 31) + letter.charCodeAt(0) + seed, 7) >>> 0;

  /** Each keeps the element, and gives it if it has been replaced. */
  const CHANGES = {
    'new naming style'() {
      const joint = pick(['-', '_']);
      renameAll(HANDLES, (name) => wordsOf(name).join(joint));
    },
    'sort words dropped or added'(element) {
      const suffix = hasCaption(element) ? 'Button' : 'Field';
      renameAll(HANDLES, (name) => (/^(txt|btn|ddl|chk|lbl)/.test(name) ? name.slice(3) : name + suffix));
    },
    'prefix everywhere': () => renameAll(HANDLES, (name) => `acme_${name}`),
    'id became a test id'() {
      for (const element of all('[id]')) element.setAttribute('data-testid', wordsOf(element.id).join('-'));
      renameAll(['id', 'for'], (id) => `:r${hash(id) % 997}:`);
    },
    'generated ids': () => renameAll(['id', 'for'], (id) => `ext-gen${1000 + (hash(id) % 9000)}`),
    'generated names': () => renameAll(['name'], (name) => `f${hash(name) % 9973}`),
    'caption restyled'(element) {
      const caption = captionOf(element);
      if (hasCaption(element))
        setCaption(element, pick([caption.toUpperCase(), `${caption}…`, `${caption} »`, `${caption} now`]));
    },
    'caption reworded'(element) {
      const caption = captionOf(element);
      if (hasCaption(element))
        setCaption(element, REWORDINGS[caption.toLowerCase()] ?? pick([`${caption} page`, `Open ${caption}`]));
    },
    'input became a button'(element) {
      if (!isInputButton(element)) return undefined;
      const button = Object.assign(document.createElement('button'), { textContent: element.value });
      for (const { name, value } of element.attributes) if (name !== 'value') button.setAttribute(name, value);
      element.replaceWith(button);
      return button;
    },
    'new wrapper'(element) {
      const wrapper = document.createElement('div');
      element.replaceWith(wrapper);
      wrapper.append(element);
    },
    'new neighbour before it'(element) {
      const block = element.closest('tr,li') ?? element.closest('label') ?? element;
      const copy = block.cloneNode(true);
      for (const one of [copy, ...copy.querySelectorAll('*')]) {
        for (const name of [...HANDLES, 'href', 'data-testid', 'data-truth']) one.removeAttribute(name);
        if (one.children.length === 0 && !one.matches('input,select,textarea')) one.textContent = 'Extra';
        if (isInputButton(one)) one.value = 'Extra';
      }
      for (const node of copy.childNodes) if (node.nodeType === 3 && node.data.trim() !== '') node.data = 'Extra';
      block.before(copy);
    },
  };

  /** One that is spelt nearly the same, and is another thing. */
  function lookAlikeOf(element) {
    const opposites = {
      enable: 'disable',
      import: 'export',
      export: 'import',
      next: 'previous',
      out: 'up',
      first: 'last',
      add: 'remove',
    };
    const extra = pick(hasCaption(element) ? ['all', 'selected', 'and close', '2'] : ['confirm', 'old', '2']);
    const alter = (text, joint) => {
      const word = wordsOf(text).find((one) => opposites[one] ?? /^\d+$/.test(one));
      return word
        ? text.replace(new RegExp(word, 'i'), opposites[word] ?? Number(word) + 50)
        : text + joint + extra.replace(' ', joint);
    };
    const copy = element.cloneNode(true);
    copy.removeAttribute('data-truth');
    for (const name of ['id', 'name', 'href'])
      if (copy.hasAttribute(name)) copy.setAttribute(name, alter(copy.getAttribute(name), '-'));
    if (hasCaption(copy)) setCaption(copy, alter(captionOf(copy), ' '));
    return copy;
  }

  const remove = (element) => [...(element.labels ?? []), element].forEach((one) => one.remove());
  const REMOVALS = {
    removed: remove,
    'row removed': (element) => remove(element.closest('tr,li') ?? element),
    'removed, with a new look-alike'(element) {
      (element.closest('label') ?? element).after(lookAlikeOf(element));
      remove(element);
    },
  };

  const isFit = (element) =>
    element.checkVisibility() && !element.disabled && (!hasCaption(element) || captionOf(element) !== '');
  let element = pick(
    all(
      'a[href],button,input:not([type=hidden],[type=file],[type=image]),select,textarea,b[id],span[id],td[id]',
    ).filter(isFit),
  );
  const locator = pick(locatorsOf(element));
  const [command, value] = rowFor(element);
  element.setAttribute('data-truth', 'yes');
  const isRemoved = random() < 0.15;
  if (random() < 0.25 && element.matches('[id],[name],a'))
    (element.closest('label') ?? element).after(lookAlikeOf(element));
  if (find(locator) !== element) return undefined;
  const before = document.documentElement.outerHTML;

  state += attempt * 7919;
  const changes = isRemoved
    ? [pick(Object.keys(REMOVALS))]
    : [...new Set([0, 1].map(() => pick(Object.keys(CHANGES))))];
  for (const change of changes)
    element = isRemoved ? (REMOVALS[change](element), undefined) : (CHANGES[change](element) ?? element);
  const found = find(locator) ?? undefined;
  const isTwinLink = found && found.href && found.href === element?.href;
  if ((found === element && !isRemoved) || isTwinLink) return undefined;
  return { locator, command, value, changes, isRemoved, before, after: document.documentElement.outerHTML };
}
