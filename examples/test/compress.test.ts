import { randomBytes } from "node:crypto";
import { readdirSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { example, piped, tempFolder } from "../../test-support/processes.ts";
import { needRedis } from "../../test-support/redis.ts";

function sampleFolder() {
  const folder = tempFolder();
  writeFileSync(join(folder, "words.txt"), "tasklight ".repeat(100_000));
  writeFileSync(join(folder, "noise.bin"), randomBytes(500_000));
  return folder;
}

/** A sparse file, which takes no room and minutes to compress. */
function endlessFolder() {
  const folder = tempFolder();
  writeFileSync(join(folder, "zeros.bin"), "");
  truncateSync(join(folder, "zeros.bin"), 2 ** 36);
  return folder;
}

/** Runs an example with a temporary folder of its own, to see what it leaves there. */
function run(name, folder, env = {}) {
  const scratch = tempFolder();
  const running = piped(example(name, folder), { env: { TMPDIR: scratch, ...env } });
  return Object.assign(running, { leftovers: () => readdirSync(scratch) });
}

describe("compress-threads", () => {
  test("compresses each file on a thread, under its job", async () => {
    const running = run("compress-threads", sampleFolder());
    const { code, stderr } = await running;
    expect(stderr).toMatch(/✓ .*words\.txt › gzip on thread \d.*1\.0 MB to \d+ kB/);
    expect(stderr).toMatch(/✓ .*noise\.bin › gzip on thread \d.*500 kB to 500 kB/);
    expect([code, running.leftovers()]).toEqual([0, []]);
  });

  test("stops on Ctrl-C while a thread blocks", async () => {
    const running = run("compress-threads", endlessFolder());
    await expect.poll(running.stderr).toMatch(/gzip on thread \d: started/);
    running.child.kill("SIGINT");
    const { signal, stderr } = await running;
    expect(stderr).toMatch(/gzip on thread \d: canceled/);
    expect([signal, running.leftovers()]).toEqual(["SIGINT", []]);
  });
});

test("compress-queue says how to get Redis where it is missing", async () => {
  const { code, stderr } = await run("compress-queue", sampleFolder(), { PATH: tempFolder() });
  expect([code, stderr]).toEqual([1, expect.stringContaining("apt-get install redis-server")]);
});

describe("compress-queue", () => {
  needRedis();

  function expectAllStopped(stderr) {
    for (const name of ["worker 1", "worker 2", "worker 3", "Redis"])
      expect(stderr).toMatch(new RegExp(`✓ .*› ${name}: .*stopped`));
    const redis = Number(/Redis.* (\d+):M /.exec(stderr)[1]);
    expect(() => process.kill(redis, 0)).toThrow("ESRCH");
  }

  test("starts Redis and three workers, compresses through them, and stops them all", async () => {
    const running = run("compress-queue", sampleFolder());
    const { code, stderr } = await running;
    expect(stderr).toMatch(/✓ .*words\.txt › gzip on worker \d.*1\.0 MB to \d+ kB/);
    expectAllStopped(stderr);
    expect([code, running.leftovers()]).toEqual([0, []]);
  });

  test("on Ctrl-C, cancels the job on its worker and then stops them all", async () => {
    const running = run("compress-queue", endlessFolder());
    await expect.poll(running.stderr, { timeout: 60_000 }).toMatch(/gzip on worker \d: started/);
    running.child.kill("SIGINT");
    const { signal, stderr } = await running;
    expect(stderr).toMatch(/gzip on worker \d: canceled/);
    expect(stderr).not.toContain("may still run");
    expectAllStopped(stderr);
    expect([signal, running.leftovers()]).toEqual(["SIGINT", []]);
  });
});
