import { expect, test } from 'vitest';
import { expectEachActionOnce } from '../support/races.js';

test('an action happens exactly once across hundreds of racing loads', async () => {
  expect(await expectEachActionOnce(800)).toBeGreaterThan(200);
});
