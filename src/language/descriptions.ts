import { shorten } from './text.js';

/** What an element is, in terms that may outlast its markup. Nothing that was typed into it is here. */
export interface StoredDescription {
  tag: string;
  /** As in ARIA: `link`, `button`, `textbox`, `checkbox`, `combobox`, `cell`, `generic` and so on. */
  role: string;
  /** What a user would call it: a caption, a label, or failing those a placeholder or a tooltip. */
  name?: string;
  label?: string;
  text?: string;
  attributes: Record<string, string>;
  neighbours: {
    before?: string;
    after?: string;
    /** The rest of the table row, list item or card that it is in, with ` | ` between its texts. */
    row?: string;
    /** The heading of its column in a table. */
    column?: string;
    heading?: string;
  };
  place: {
    /** Such as `body/div[2]/form/input`. */
    path?: string;
    /** The names of what it stands in, nearest first. */
    within?: string[];
  };
  isHidden?: true;
}

/** An element on the page at hand. */
export interface ElementDescription extends StoredDescription {
  /** What the page's tools know it by, until they look again. */
  index: number;
  isPressable: boolean;
  isDisabled: boolean;
  /** It is hidden only until the pointer comes. */
  isInHoverMenu?: boolean;
  /** It opens a menu, a tab or a section that is closed now. */
  isClosed?: boolean;
  isInBox?: boolean;
  /** The number of its form, from 0, or -1. */
  form: number;
  options?: { label: string; value: string; id: string }[];
}

/** What a passing row's element was. */
export interface Observation {
  /** The path of the page's address. */
  page: string;
  /** The page asked for a password. */
  hasPassword?: true;
  element: StoredDescription;
  /** Those beside it and most like it. None of them can be the element under a new name. */
  others: StoredDescription[];
  handling?: Handling;
}

/** How a converted test may treat an element. Where a row ran many times, this held each time. */
export interface Handling {
  /** How many elements the row's locator found, at most. */
  matches: number;
  /** The locator found it in a frame inside the selected one. */
  isInOtherFrame?: boolean;
  /** A user's click at its centre would land on it. */
  isReachable?: boolean;
  /** It is a text field that a user can change. */
  takesTyping?: boolean;
  maxLength?: number;
  /** The events of `EVENTS` that it, or anything around it, listens to. */
  hears?: string[];
  /** It has a handler of its own for keys. Files that have no `hears` say this much. */
  hearsKeys?: boolean;
  /** It came, or its text changed, during the pause or the typing before its row. */
  isNew?: boolean;
  // Each of these finds it, and nothing else unless it says so.
  role?: { role: string; name: string; isFirstOfMany?: boolean };
  label?: string;
  /** Its role, in the table rows that have this text. */
  inRow?: { role: string; text: string };
  testId?: string;
}

const NOUNS: Record<string, string> = {
  textbox: 'field',
  combobox: 'list',
  radio: 'radio button',
  img: 'picture',
  listitem: 'list item',
};

/** Such as `the button "Save"`. */
export function captionOf({
  tag,
  role,
  name,
  attributes,
}: Pick<StoredDescription, 'tag' | 'role' | 'name' | 'attributes'>): string {
  const noun = role === 'generic' ? `<${tag}>` : (NOUNS[role] ?? role);
  if (name) return `the ${noun} "${shorten(name, 60)}"`;
  const handle = ['id', 'name', 'class'].filter((key) => attributes[key])[0];
  return handle ? `the ${noun} with ${handle} "${shorten(attributes[handle] ?? '', 60)}"` : `an unnamed ${noun}`;
}

/** A description of a list has no more of its options than this. */
export const MAX_OPTIONS = 2000;
