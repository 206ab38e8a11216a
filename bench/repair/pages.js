import { spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const ADMINER = '/usr/share/adminer/adminer';

/** Lets Adminer into an SQLite file with no password. */
const ENTRY = `<?php
function adminer_object() {
  class Open extends Adminer { function login($user, $password) { return true; } }
  return new Open;
}
(new SQLite3(getenv('DATABASE')))->exec("create table if not exists albums (id integer primary key, title text, year int);
  insert or ignore into albums values (1, 'Spring', 1991), (2, 'Summer', 1994), (3, 'Autumn', 1998)");
chdir('${ADMINER}');
include 'index.php';`;

/** Pages of Debian's Adminer, as a browser has them. Gives none where it or PHP is not installed. */
async function adminerPages(tab, folder) {
  if (!existsSync(ADMINER)) return [];
  const database = path.join(folder, 'music.db');
  writeFileSync(path.join(folder, 'index.php'), ENTRY);
  const php = spawn('php', ['-d', `session.save_path=${folder}`, '-S', '127.0.0.1:0', '-t', folder], {
    env: { ...process.env, DATABASE: database },
  });
  try {
    let log = '';
    php.on('error', () => (log = 'failed')).stderr.on('data', (text) => (log += text));
    while (log === '') await sleep(20);
    const [url] = /http:\/\/[\d.:]+/.exec(log) ?? [];
    if (!url) return [];
    const auth = { driver: 'sqlite', server: '', username: '', password: '', db: database };
    await tab.request.post(url, {
      form: Object.fromEntries(Object.entries(auth).map(([name, value]) => [`auth[${name}]`, value])),
    });
    const pages = [];
    for (const query of ['create=albums', 'select=albums', 'dump=']) {
      await tab.goto(`${url}/?sqlite=&username=&db=${encodeURIComponent(database)}&lang=en&${query}`);
      pages.push((await tab.content()).replaceAll(encodeURIComponent(folder), '').replaceAll(folder, ''));
    }
    return pages;
  } finally {
    php.kill();
  }
}

/** For each application, the markup of its pages, with no script. */
export async function loadPages(tab, folder) {
  const own = (file) => readFileSync(new URL(file, import.meta.url), 'utf8');
  const applications = {
    'an order list': [own('pages/orders.html')],
    'a form in tables': [own('pages/account.html')],
    'the example shop': [own('../../fixtures/checkout.html'), own('../../fixtures/sign-in.html')],
    Adminer: await adminerPages(tab, folder),
  };
  const still = (page) =>
    page
      .replace(/<script[^]*?<\/script>|<link[^>]*>|<img[^>]*>/g, '')
      .replace('</title>', '$&<style>.hidden { display: none }</style>');
  return Object.entries(applications).map(([name, pages]) => ({ name, pages: pages.map(still) }));
}
