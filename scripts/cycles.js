// Fails if modules import each other in a circle. Imports of types count too.
// Usage: node scripts/cycles.js [DIR]
import madge from 'madge';

const graph = await madge(process.argv[2] ?? 'src', { fileExtensions: ['ts', 'tsx'], excludeRegExp: [/\.test\.ts$/] });
const cycles = graph.circular();
for (const files of cycles) console.error(`Import cycle: ${[...files, files[0]].join(' → ')}`);
process.exitCode = cycles.length > 0 ? 1 : 0;
