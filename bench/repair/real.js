// Repairs archives that were written for an old version of a real application, on a new one. A key stands in for the
// person who answers. docs/figures.md explains the figures.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import adminer from './keys/adminer.js';
import jspwiki from './keys/jspwiki.js';
import wagtail from './keys/wagtail.js';

const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const MAX_ROUNDS = 25;

function pairsIn(real) {
  return [
    { name: 'adminer', key: adminer, home: path.join(real, 'adminer'), cases: '2010', flags: ['selenium.html'] },
    {
      name: 'jspwiki',
      key: jspwiki,
      home: path.join(real, 'jspwiki'),
      cases: '2013',
      flags: ['TestSuite.html', '--isolate', '--var', 'it-jspwiki.context=JSPWiki'],
    },
    {
      name: 'wagtail',
      key: wagtail,
      home: here('wagtail'),
      cases: 'cases',
      flags: ['suite.html', '--isolate'],
      // Its pages never stop moving, so each break costs a whole wait.
      timeout: '2500',
      env: { WAGTAIL: '8.1.1', PYTHON: '3.12' },
    },
  ];
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** `repair --start` would add rounds of its own, and these are counted. */
async function onFreshApplication({ name, home, env }, work) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/`;
  const server = spawn(path.join(home, 'serve.sh'), [port], { env: { ...process.env, ...env }, stdio: 'ignore' });
  const ended = once(server, 'exit');
  while (!(await fetch(url).catch(() => undefined))) {
    if (server.exitCode !== null) throw new Error(`${name} did not start. Run ${home}/serve.sh PORT to see why`);
    await sleep(200);
  }
  try {
    return work(url);
  } finally {
    server.kill();
    await ended;
  }
}

const textOf = (content) => (typeof content === 'string' ? content : content.map((row) => row.join(' | ')).join('; '));
const placeOf = ({ file, line, row }) => `${file}:${line} ${row}`;

/** Takes the first candidate that the key calls right, or else what the key would type. */
function answerTo(question, { answers }) {
  const entry = answers.find(({ row, cell = question.cell }) => row.test(placeOf(question)) && cell === question.cell);
  const rank = question.candidates.findIndex(({ to }) => entry?.right?.test(textOf(to)));
  if (rank < 0) return entry?.typed === undefined ? undefined : { how: 'typed', answer: entry.typed };
  const { to, blanks } = question.candidates[rank];
  return blanks?.length ? { how: 'typed', answer: entry.typed } : { how: 'picked', rank, answer: to };
}

async function measure(pair, { folder, browser, isVerbose }) {
  const cwd = path.join(folder, pair.name);
  cpSync(path.join(pair.home, pair.cases), cwd, { recursive: true });
  const selenese = (subcommand, ...flags) =>
    onFreshApplication(pair, (url) => {
      const common = [
        '--base-url',
        url,
        '--timeout',
        pair.timeout ?? '5000',
        '--browser-path',
        browser,
        '--json',
        `${subcommand}.json`,
      ];
      const command = [here('../../bin/selenese.js'), subcommand, ...pair.flags, ...common, ...flags];
      const { stdout } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8', maxBuffer: Infinity });
      const passed = Number(/(\d+) passed/.exec(stdout)?.[1] ?? 0);
      return { passed, json: JSON.parse(readFileSync(path.join(cwd, `${subcommand}.json`), 'utf8')) };
    });

  const before = await selenese('run');
  const given = new Map();
  const unasked = new Map();
  const passedByRound = [];
  for (let isNew = true; isNew && passedByRound.length < MAX_ROUNDS;) {
    const { passed, json } = await selenese(
      'repair',
      '--patch',
      'edits.patch',
      ...(given.size > 0 ? ['--answers', 'repair.json'] : []),
    );
    passedByRound.push(passed);
    for (const edit of json.edits.filter(({ by }) => by === 'repair'))
      unasked.set(`${placeOf(edit)} → ${textOf(edit.to)}`, edit);
    isNew = false;
    for (const question of json.questions.filter(({ answer }) => answer === null)) {
      const reply = answerTo(question, pair.key);
      const name = `${placeOf(question)} → ${reply ? textOf(reply.answer) : ''}`;
      if (isVerbose) console.log(`${pair.name}, round ${passedByRound.length}, ${reply?.how ?? 'open'}: ${name}`);
      if (!reply || given.has(name)) continue;
      given.set(name, reply);
      question.answer = reply.answer;
      isNew = true;
    }
    writeFileSync(path.join(cwd, 'repair.json'), JSON.stringify(json, null, 2));
  }
  spawnSync('git', ['apply', '--whitespace=nowarn', 'edits.patch'], { cwd });
  const after = await selenese('run');

  const wrong = [...unasked.keys()].filter((edit) => !pair.key.rightEdits.some((pattern) => pattern.test(edit)));
  for (const edit of wrong) console.log(`${pair.name}, wrong: ${edit}`);
  const picked = [...given.values()].filter(({ how }) => how === 'picked');
  return {
    cases: before.json.totals.cases,
    'pass before': before.passed,
    'with no answer': passedByRound[0],
    'pass after': after.passed,
    rounds: passedByRound.length,
    'edits unasked': unasked.size,
    wrong: wrong.length,
    picked: picked.length,
    'of first 3': picked.filter(({ rank }) => rank < 3).length,
    typed: given.size - picked.length,
  };
}

/** @param setting `real` is the folder that holds `adminer` and `jspwiki`, each with its archive and a `serve.sh`. */
export async function benchRealPairs(setting) {
  const figures = {};
  for (const pair of pairsIn(setting.real).filter(({ name }) => setting.only.test(`repair-real-${name}`))) {
    if (existsSync(path.join(pair.home, 'serve.sh'))) figures[pair.name] = await measure(pair, setting);
    else console.log(`${pair.name} is left out. There is no ${path.join(pair.home, 'serve.sh')}.`);
  }
  console.log('\nrepair, on real pairs of versions');
  console.table(figures);
}
