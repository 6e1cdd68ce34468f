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

test("SIGKILL ends the running commands however many came before, and spares their daemons", async () => {
  const run = piped(
    program(`
      const stay = () => exec("echo pid $$; exec sleep 600", { shell: true });
      await exec("sleep 600 >&- 2>&- & echo pid $!", { shell: true });
      const first = stay();
      for (let count = 0; count < 300; count++) await wrap("Quick", () => exec("true"), { mode: "quiet" });
      await Promise.all([first, stay()]);`),
  );
  await expect.poll(() => pidsIn(run.stderr())).toHaveLength(3);
  const pids = pidsIn(run.stderr());
  pids.forEach(killAtEnd);
  run.child.kill("SIGKILL");
  await expect.poll(() => pids.filter(isRunning)).toEqual(pids.slice(0, 1));
});

test("the program ends once hundreds of commands have ended together", async () => {
  const all = `() => Promise.all(Array.from({ length: 400 }, () => exec("true")))`;
  const { stdout } = await piped(
    program(`console.log((await wrap("All", ${all}, { mode: "quiet" })).length)`),
  );
  expect(stdout).toBe("400\n");
});
