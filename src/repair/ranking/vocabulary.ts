// What the ranking knows of English. Text in another language is still compared word by word, but every word counts.

function setOf(words: string): Set<string> {
  return new Set(words.split(' '));
}

function groupsOf(groups: string): string[][] {
  return groups.split(', ').map((group) => group.split(' '));
}

/** Phrases that are the same thing, each with the words that stand for it. */
export const PHRASES: [RegExp, string][] = [
  [/\b(sign|log) ?(in|on)\b/g, 'login'],
  [/\b(sign|log) ?(out|off)\b/g, 'logout'],
  [/\bsign ?up\b|\bregist(er|ration)\b/g, 'signup'],
  [/\be ?mail( addr(ess)?)?\b/g, 'email'],
  [/\buser ?name\b|\buname\b/g, 'username'],
  [/\bcheck out\b/g, 'checkout'],
  [/\bcheck box\b/g, 'checkbox'],
  [/\bdrop down\b/g, 'dropdown'],
  [/\b(first|given|fore|f) ?name\b/g, 'first name'],
  [/\b(last|family|sur|l) ?name\b/g, 'last name'],
  [/\bzip( ?code)?\b|\bpost(al)? ?code\b/g, 'postcode'],
  [/\b(tele)?phone( (number|num|no))?\b|\btel\b/g, 'phone'],
  [/\bdob\b|\bdate of birth\b|\bbirth ?(date|day)\b/g, 'birthdate'],
  [/\b(shopping )?(cart|basket)\b/g, 'basket'],
  [/\b(contact|about) us\b/g, '$1'],
  [/\b(promo|coupon|voucher|discount) code\b/g, '$1'],
  [/\bsearch (terms?|query|keywords?|string)\b/g, 'search'],
  [/^sort by$/g, 'sort'],
  [/\bhome ?page\b/g, 'home'],
  [/^(go|proceed) to /g, ''],
  [/\bforgotten\b/g, 'forgot'],
  [/^(create|add)( an?)?( new)? |^new (?!\w+s\b)/g, 'add '],
  [/\b(save|apply) changes\b/g, '$1'],
];

export const ABBREVIATIONS = new Map(
  groupsOf(
    'qty quantity, pwd password, pw password, passwd password, pass password, msg message, addr address, num number, nr number, ' +
      'desc description, usr user, img image, amt amount, acct account, cfg config, configuration config, nav navigation, ' +
      'prev previous, del delete, info information, org organization, dept department, cat category, lang language, ' +
      'prefs preferences, docs documentation, cust customer, prod product, tot total, srch search, q search, query search',
  ).map(([short = '', long = '']) => [short, long]),
);

/** These add nothing to a caption. */
export const FILLERS = setOf('an the my your our now here please this of for me');

export const DIRECTIONS = setOf('to from into before after then than');

/** A caption may gain or lose these and mean the same, as "View orders" does. Another sign must confirm it. */
export const LEADING_WORDS = setOf('page go to view open show see manage');

/** "Open" before one of these means "create". */
export const THINGS_TO_OPEN = setOf(
  'account ticket case issue dispute request order claim bug incident position session shop store registration',
);

/** After one of these, "page" is no filler: "Delete page" says more than "Delete". */
export const VERBS = setOf(
  'add edit delete remove save print copy clone duplicate move rename publish share export import reload refresh reset ' +
    'preview close select check update submit send translate watch lock archive download upload search clear',
);

/** In an id or a name these tell the sort of element, and not which one it is. Each group starts with a role. */
const SORT_WORDS = groupsOf(
  'button btn cmd cta, link lnk anchor, textbox txt tb input inp field fld textarea textfield, checkbox chk cb cbx, ' +
    'radio rb rdo, combobox ddl dd sel select dropdown combo cbo picker',
);

export const ROLE_OF_WORD = new Map(
  SORT_WORDS.flatMap((group) => group.map((word) => [word, group[0] ?? ''] as const)),
);

export const MARKUP_WORDS = new Set([
  ...ROLE_OF_WORD.keys(),
  ...setOf('id js qa test testid e2e el elem element ctl ctrl control widget ui box text lbl label div span form frm'),
  ...setOf('wrapper container action data app html php asp aspx jsp htm'),
]);

/** Class names that tell of looks. */
export const STYLE_WORDS = setOf(
  'primary secondary default large small lg sm md xs block active outline success danger pull right left',
);

/** One of these, more or less, makes another thing of a name: "Delete" and "Delete all". */
export const QUALIFIERS = setOf(
  'add all every selected other another more less not no non without confirm confirmation repeat again retype re verify old ' +
    'new current previous next first last second min max minimum maximum start end from to billing shipping delivery ' +
    'back cancel undo clear reset draft copy as and or forgot advanced quick bulk alt alternate secondary backup admin ' +
    'guest error help hint sub mobile work permanently forever delete remove edit change later with everywhere only ' +
    'close preview history count toggle show hide top bottom footer sidebar',
);

export const OPPOSITES = groupsOf(
  'login logout signup, enable disable, import export, add remove, add delete, create delete, open close, show hide, ' +
    'start stop pause resume, on off, up down, in out, yes no, next previous back, first last, min max, accept reject decline, ' +
    'approve reject, allow deny block, increase decrease, upload download, expand collapse, buy sell, save cancel discard, ' +
    'ascending descending, asc desc, include exclude, more less, low high, old new, from to, left right, join leave, ok cancel',
);

/** An application may well swap one of these for another, but it may also have both. */
export const NEAR_SYNONYMS = groupsOf(
  'save apply update submit confirm ok done store, delete remove trash erase, edit modify change alter update, ' +
    'search find go lookup filter, next continue proceed forward, back previous return, add create new insert, ' +
    'cancel close dismiss discard, basket bag, send submit post, buy purchase order checkout pay place, view show see open display, ' +
    'settings preferences options config, help support faq, account profile, comment note message remark feedback, ' +
    'total sum amount, clear reset, download export, upload import attach, choose select pick, product item article, ' +
    'city town, company organization, shipping delivery, coupon voucher promo discount, user username login, run execute',
);

// A button's caption alone says what it does, so these two know some other languages too. They only order candidates.

export const DESTROYING =
  /\b(delet|remov|drop\b|eras|destroy|trash|purge|truncate|entfern|suppr|effac|elimin|borra|exclui|apag|rimuov|cancella|verwijder|usu[nń]|sma[zž]|odstra)|lösch|удал|削除|删除|삭제/iu;

export const DISMISSING =
  /^\W*$|^\W*(x|no|nein|non|não|nee|nie|ne|нет)(?!\p{L})|cancel(?!la)|close|dismiss|\b(back|keep|stay|not now)\b|abbrech|schlie|zurück|annul|fermer|retour|cerrar|fechar|chiudi|sluiten|anuluj|zamknij|zrušit|отмен|закр|キャンセル|閉じる|取消|关闭|취소/iu;

/** Class names that mark a button as the one to press. */
export const PRIMARY = /primary|success|confirm|accept|default-?button|\b(ok|yes)\b/i;
