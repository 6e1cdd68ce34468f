import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { piped, tempFolder } from "../../../test-support/processes.ts";
import { checkShape, SHAPES } from "./endings-table.ts";
import { isRunning, killAtEnd, pidsIn, program } from "./support.ts";

test.each(Object.keys(SHAPES))("however it ends, the outcome is true and nothing is left: %s", (shape) =>
  checkShape(shape),
);

test("SIGKILL ends descendants in other groups, with killSignal first, and spares an earlier command's daemon", async () => {
  const file = join(tempFolder(), "asked");
  const run = piped(
    program(`
      await exec("sleep 600 >&- 2>&- & echo pid $!", { shell: true });
      const script = \`timeout 600 sh -c 'echo pid $$; exec sleep 600' & trap ': > ${file}' HUP; echo pid $$; wait\`;
      await exec(script, { shell: true, killSignal: "SIGHUP" });`),
  );
  await expect.poll(() => pidsIn(run.stderr())).toHaveLength(3);
  const pids = pidsIn(run.stderr());
  pids.forEach(killAtEnd);
  run.child.kill("SIGKILL");
  await expect.poll(() => pids.filter(isRunning)).toEqual(pids.slice(0, 1));
  expect(existsSync(file)).toBe(true);
});
