const GENERATED = [
  /\d{4}|[\da-f]{8}-[\da-f]{4}/i,
  /^(ext|ember|yui|gwt|mui|react|radix|rc|ng|cdk|mat|headlessui|jsx|css|sc|svelte|ui-id|j_id|uid|isc|dijit|select2)([-_:].*|[a-z]*)\d/i,
  /^[:«_]r_?\w+[:»_]$|^(css|sc)-\w{5}|__(?=[\w-]*[\dA-Z])[\w-]{5}$/,
  /(?:[a-z]+\d+){2}[a-z]/i,
  /^(checkbox|radio|input|field|button|btn|select|link|id|el|elem|element|ctl|widget|[a-gi-z])([-_]r?)?\d+$/i,
];

/** Frameworks make up ids and class names such as `ext-gen1042` or `:r5:`, which change from one load or build to the next. */
export function looksGenerated(name: string): boolean {
  return GENERATED.some((shape) => shape.test(name));
}
