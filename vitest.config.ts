import { defineConfig } from "vitest/config";

const project = (name: string, include: string[]) => ({ extends: true, test: { name, include } });

/** Those of the main tests that need no POSIX signal, shell or PTY, and so can run on Windows too. */
const PORTABLE = [
  "packages/core/test/api/{console,secret}.test.ts",
  "packages/core/test/base/text.test.ts",
  "packages/core/test/events/*.test.ts",
  "packages/core/test/output/{annotations,evidence,held-text,random-screens,scenarios,screen,wrapping}.test.ts",
  "packages/core/test/work/{control,group,random-trees,service,waiting,wrap}.test.ts",
  "packages/adapter-exec/test/event-filter.test.ts",
  "packages/adapter-http/test/{express,fastify,follow,handler,recipes,websocket}.test.ts",
  "packages/adapter-otel/test/spans.test.ts",
  "test/{loaders,portable}.test.ts",
];

export default defineConfig({
  test: {
    projects: [
      project("main", ["packages/*/test/**/*.test.ts", "examples/test/**/*.test.ts", "test/*.test.ts"]),
      project("portable", PORTABLE),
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
