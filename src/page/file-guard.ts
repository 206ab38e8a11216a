// Runs in each page from the disk, where a run may read only some folders. Such a page can link to any file, or send the
// browser there with a script, so a file outside them is emptied before anything reads it.
declare const FOLDER_URLS: string[];

const REFUSAL = 'This file is outside the paths that were given.';

/** A browser escapes other characters than Node does. */
function decoded(url: string): string {
  return unescape(url.replace(/[?#].*/, ''));
}

function isAdmitted(url: string): boolean {
  const climbs = /[\\/]\.\.([\\/]|$)/.test(url);
  return !climbs && FOLDER_URLS.some((folder) => `${url}/`.startsWith(decoded(folder)));
}

if (!isAdmitted(decoded(location.href)) && document.documentElement?.textContent !== REFUSAL) {
  stop();
  const root = document.createElement('html');
  root.appendChild(document.createElement('body')).textContent = REFUSAL;
  document.replaceChildren(root);
}

export {};
