// Runs before each page, where a run may read only some folders. A page from the disk can link to any file, or send the
// browser there with a script. Such a file is stopped before any of it is in the document.
declare const FOLDER_URLS: string[];

/** A browser escapes other characters than Node does. */
function decoded(url: string): string {
  return unescape(url.replace(/[?#].*/, ''));
}

function isAdmitted(url: string): boolean {
  const climbs = /[\\/]\.\.([\\/]|$)/.test(url);
  return !climbs && FOLDER_URLS.some((folder) => `${url}/`.startsWith(decoded(folder)));
}

if (location.protocol === 'file:' && !isAdmitted(decoded(location.href))) {
  stop();
  const root = document.createElement('html');
  root.appendChild(document.createElement('body')).textContent = 'This file is outside the paths that were given.';
  document.replaceChildren(root);
}

export {};
