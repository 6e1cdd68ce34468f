import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, piped, tempFolder } from "../../test-support/processes.ts";

test("the release fails at its fourth package, and the next run does only what is left", async () => {
  const folder = tempFolder();
  const published = () => readdirSync(join(folder, "release-2.1.0", "registry"));

  const first = await piped(example("resume", folder));
  expect([first.code, published().length]).toEqual([1, 3]);
  expect(first.stderr).toContain("503 Service Unavailable");
  expect(first.stderr).toContain('9 steps of "release-2.1.0" are done');

  const second = await piped(example("resume", folder));
  expect([second.code, published().length]).toEqual([0, 5]);
  expect(second.stderr.match(/[\w.-]+(?=: started)/g)).toEqual([
    "2.1.0",
    "Pack",
    "Publish",
    "forms-2.1.0.tgz",
    "charts-2.1.0.tgz",
    "Verify",
  ]);
});
