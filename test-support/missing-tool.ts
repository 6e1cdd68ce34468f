import { beforeEach } from "vitest";

const maySkip = !process.env.TASKLIGHT_TEST_NO_SKIP;

/** Skips the file's tests, saying why, unless the tool was found. With `TASKLIGHT_TEST_NO_SKIP` they fail instead. */
export function skipUnless(isFound, reason) {
  if (isFound) return;
  // Vitest shows the console only for tests that fail.
  if (maySkip) process.stderr.write(`Skipping: ${reason}\n`);
  beforeEach(({ skip }) => {
    if (maySkip) skip(reason);
    throw new Error(reason);
  });
}
