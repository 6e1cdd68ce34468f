import { join } from "node:path";
import { expect, test } from "vitest";
import { piped, root } from "../../../test-support/processes.ts";

test("action keeps commander's arguments, their types and this", async () => {
  const tsc = join(root, "node_modules", "typescript", "bin", "tsc");
  const { stdout, code } = await piped([tsc, "-p", join(import.meta.dirname, "types")]);
  expect({ stdout, code }).toEqual({ stdout: "", code: 0 });
});
