// Writes dist/: the command and the API, the programs that run in the browser, and the API's types.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { writeConvertedAssets } from './converted-assets.js';
import { joinNotices, noticesFor } from './notices.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { version, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

// A converted project gets the releases that the tests run it with.
const playwrightVersions = Object.fromEntries(
  ['@playwright/test', '@types/node', 'typescript'].map((name) => [name, devDependencies[name]]),
);

async function actionMethods() {
  const { outputFiles } = await build({
    entryPoints: ['src/language/catalogue/index.ts'],
    bundle: true,
    format: 'esm',
    write: false,
  });
  const { declarations, methodName } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`
  );
  return declarations.filter(({ kind }) => kind === 'action').map(methodName);
}

const ENGINE_HEADING = `Runs Selenium's commands and scripts inside a page. It comes from selenese.\n\n${readFileSync('LICENSE', 'utf8').trim()}`;

// Sizzle would otherwise hand itself to an application's AMD loader.
const pageConstants = { define: 'undefined', ACTION_METHODS: JSON.stringify(await actionMethods()) };

rmSync('dist', { recursive: true, force: true });

const [, pagePrograms, engine] = await Promise.all([
  build({
    entryPoints: { main: 'src/cli/main.ts', index: 'src/index.ts' },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    define: { VERSION: JSON.stringify(version), PLAYWRIGHT_VERSIONS: JSON.stringify(playwrightVersions) },
  }),
  build({
    entryPoints: {
      runtime: 'src/page/index.ts',
      activity: 'src/page/activity/index.ts',
      listeners: 'src/page/listeners.ts',
      'file-guard': 'src/page/file-guard.ts',
      tools: 'src/page/tools/index.ts',
      recorder: 'src/page/recorder/index.ts',
      tracer: 'src/page/tracer/index.ts',
      report: 'src/viewer/report/filter.ts',
      viewer: 'src/viewer/report/traces.tsx',
      window: 'src/viewer/window/main.tsx',
    },
    outdir: 'dist/assets',
    bundle: true,
    metafile: true,
    minify: true,
    format: 'iife',
    target: 'es2021',
    define: pageConstants,
  }),
  // Converted projects carry these two, so people must be able to read them.
  build({
    entryPoints: { selenium: 'src/page/engine/index.ts', 'selenium-scripts': 'src/page/engine/script-reader.ts' },
    outdir: 'dist/assets',
    bundle: true,
    format: 'iife',
    target: 'es2021',
    metafile: true,
    legalComments: 'inline',
    define: pageConstants,
  }),
  build({
    entryPoints: {
      report: 'src/report/html/report.css',
      viewer: 'src/viewer/viewer.css',
      window: 'src/viewer/window/window.css',
    },
    outdir: 'dist/assets',
    bundle: true,
    minify: true,
  }),
]);

const bundles = [pagePrograms, engine].flatMap(({ metafile }) => Object.values(metafile.outputs));
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  joinNotices(['selenese has these libraries inside it.', ...noticesFor(bundles)]),
);
// A converted project gets these files and nothing else of ours, so each has its notices in it.
for (const [file, output] of Object.entries(engine.metafile.outputs)) {
  const banner = joinNotices([ENGINE_HEADING, ...noticesFor([output])])
    .trimEnd()
    .replace(/^/gm, '// ')
    .replace(/ +$/gm, '');
  writeFileSync(file, `${banner}\n${readFileSync(file, 'utf8')}`);
}

await writeConvertedAssets('dist/assets/converted');

// The launcher prints this without loading anything else.
writeFileSync('dist/assets/help.txt', execFileSync(process.execPath, ['dist/main.js', '--help']));

if (!process.argv.includes('--no-types')) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const flags = ['--declaration', '--emitDeclarationOnly', '--noCheck', '--outDir', 'dist/types'];
  execFileSync(process.execPath, [tsc, '-p', '.', ...flags], { stdio: 'inherit' });
}
