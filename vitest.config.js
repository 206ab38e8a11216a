import { defineConfig } from 'vitest/config';
import { PATH_WITH_FETCHED } from './scripts/fetched.js';

export default defineConfig({
  test: {
    // These limits only catch a hang. Speed is the benchmark's business.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    env: { PATH: PATH_WITH_FETCHED },
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      { extends: true, test: { name: 'unit', include: ['src/**/*.test.ts'] } },
      {
        extends: true,
        test: { name: 'browser', include: ['test/**/*.test.js'], globalSetup: 'test/support/build.js' },
      },
    ],
  },
});
