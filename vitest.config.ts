import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { portableFiles } from "./test-support/portable-files.ts";

/**
 * Node reads extra certificates at each start, which can take longer than the rest of it. So only the programs that
 * download get them, through `run` in test-support/consumer.ts.
 */
const WITHOUT_CERTIFICATES = { NODE_EXTRA_CA_CERTS: "" };

const MAIN = ["packages/*/test/**/*.test.ts", "examples/test/**/*.test.ts", "test/*.test.ts"];

/** These repeat an adapter's tests on other releases of its library. */
const RELEASES = ["packages/*/test/releases/*.test.ts"];

/** Vitest starts the slowest files first, but in a fresh clone it knows only their sizes. These are short and slow. */
const SLOW = /\/(test\/(docs|published-package|separate-packages)|examples\/test\/.*)\.test\.ts$/;

class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) => (SLOW.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

const project = (name: string, include: string[], { exclude = [] as string[], env = {} } = {}) => ({
  test: {
    name,
    include,
    exclude,
    env: { TASKLIGHT_TEST_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS ?? "", ...env },
    setupFiles: ["test-support/neutral-environment.ts"],
    testTimeout: 120_000,
    hookTimeout: 600_000,
    unstubEnvs: true,
    restoreMocks: true,
    expect: { requireAssertions: true, poll: { timeout: 20_000, interval: 5 } },
  },
});

export default defineConfig({
  test: {
    projects: [
      project("main", MAIN, { exclude: RELEASES, env: WITHOUT_CERTIFICATES }),
      project("releases", RELEASES, { env: WITHOUT_CERTIFICATES }),
      project("portable", portableFiles),
      // These download other runtimes and build a fresh clone.
      project("extended", ["test/extended/*.test.ts"]),
    ],
    // Many tests wait for a process or a timer, so one file for each core would leave the cores idle.
    maxWorkers: availableParallelism() + 2,
    sequence: { sequencer: SlowFirst },
  },
});
