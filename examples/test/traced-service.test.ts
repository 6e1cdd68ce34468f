import { expect, test } from "vitest";
import { example, piped } from "../../test-support/processes.ts";

test("the client, the service and its workers make one trace", async () => {
  const { stdout, stderr, code } = await piped(example("traced-service"));
  const [heading, ...rows] = stdout.trim().split("\n");
  expect(heading).toMatch(/^7 spans in trace [0-9a-f]{32}$/);
  expect(rows.map((row) => row.replace(/ {2}\S+$/, "").replace(/ada|grace/, "user"))).toEqual([
    "Issue keys",
    "  Ask for user",
    "    GET /keys/:user",
    "      Derive key",
    "  Ask for user",
    "    GET /keys/:user",
    "      Derive key",
  ]);
  expect(stderr).toContain("✓ Issue keys");
  expect(code).toBe(0);
});
