// A page in few words, for a reader who cannot see it.

/** A control, a run of text, or the start of a form or a dialog. */
export interface OutlineEntry {
  /** It stays with the element, and no other element ever gets it. */
  ref: number;
  /** As the describer has it, or `text`, `message`, `password` or `dialog`. */
  role: string;
  text: string;
  /** A control's id or name, as `#id` or `[name=x]`. */
  handle?: string;
  /** What a field holds, or the options that are chosen. */
  value?: string;
  options?: string[];
  /** Where a link or a form leads. */
  address?: string;
  /** Such as `checked` or `disabled`. */
  states: string[];
  isHidden?: true;
  isInDialog?: true;
  /** How many forms and dialogs are round it. */
  depth: number;
  /** The same for entries in one table row, menu or line. */
  group: number;
}

export interface DocumentOutline {
  title: string;
  url: string;
  entries: OutlineEntry[];
  /** The document is too large, so its end is left out. */
  isCut: boolean;
  /** What its password fields hold. It is for masking, and no entry has it. */
  passwords: string[];
  nextRef: number;
}
