// The tests in test/ run what is in dist/, so each run of them builds it first.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

function build() {
  const script = fileURLToPath(new URL('../../scripts/build.js', import.meta.url));
  execFileSync(process.execPath, [script], { stdio: 'inherit' });
}

export default function setup(project) {
  build();
  project.onTestsRerun(build);
}
