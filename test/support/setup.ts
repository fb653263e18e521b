import fc from 'fast-check';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeEach, vi } from 'vitest';

fc.configureGlobal({ seed: Number(process.env.SEED ?? 20) });

// Each test gets an empty home, and all that a file's tests leave behind goes with its root.
const root = mkdtempSync(join(tmpdir(), 'tw-test-'));
process.env.TMPDIR = root;
for (const name of ['XDG_CONFIG_HOME', 'XDG_STATE_HOME', 'XDG_CACHE_HOME', 'SSH_AUTH_SOCK']) {
  delete process.env[name];
}
beforeEach(() => {
  process.env.HOME = mkdtempSync(join(root, 'home-'));
});
// A program that is ending may add a file meanwhile, which rmSync's own retries would not see.
afterAll(() => vi.waitFor(() => rmSync(root, { recursive: true, force: true }), 5000));
