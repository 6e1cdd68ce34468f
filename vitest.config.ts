import { defineConfig } from "vitest/config";

const project = (name: string, include: string[]) => ({ extends: true, test: { name, include } });

export default defineConfig({
  test: {
    projects: [
      project("main", ["packages/*/test/**/*.test.ts", "examples/test/**/*.test.ts", "test/*.test.ts"]),
      // These download other runtimes and build a fresh clone.
      project("extended", ["test/extended/*.test.ts"]),
    ],
    setupFiles: ["test-support/neutral-environment.ts"],
    testTimeout: 120_000,
    hookTimeout: 600_000,
    unstubEnvs: true,
    restoreMocks: true,
    expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 5 } },
  },
});
