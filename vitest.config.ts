import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const project = (name: string, include: string[]) => ({ extends: true, test: { name, include } });

const dist = fileURLToPath(new URL("packages/core/dist", import.meta.url));

export default defineConfig({
  test: {
    projects: [
      project("main", ["packages/*/test/**/*.test.ts", "examples/test/**/*.test.ts", "test/*.test.ts"]),
      // The build rewrites core's code, so the tests that import its source run on the result too.
      {
        ...project("built", ["packages/core/test/{group,log,render,report,task,terminal,theme}/*.test.ts"]),
        resolve: {
          alias: [
            { find: /^.*\/src\/index\.ts$/, replacement: `${dist}/index.js` },
            { find: /^.*\/src\/(\w+)\/index\.ts$/, replacement: `${dist}/$1.js` },
          ],
        },
      },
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
