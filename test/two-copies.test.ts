import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { VERSION } from "../packages/core/src/base/shared.ts";
import { consumer } from "../test-support/consumer.ts";
import { piped, root, script } from "../test-support/processes.ts";

const { folder } = consumer();

/** Copies the built package as the release `version`. */
function copyAs(version) {
  const dist = join(folder, version);
  cpSync(join(root, "packages/core/dist"), dist, {
    recursive: true,
    filter: (path) => !/(cjs|types)$/.test(path),
  });
  for (const name of readdirSync(join(dist, "chunks"))) {
    const file = join(dist, "chunks", name);
    writeFileSync(file, readFileSync(file, "utf8").replaceAll(VERSION, version));
  }
}

/** Runs `source` with `first`, the built package, and `second`, its copy as `version`. */
const run = (version, source, options) =>
  piped(
    script(`
      import { setTimeout as sleep } from "node:timers/promises";
      import * as first from "tasklight";
      import * as second from ${JSON.stringify(pathToFileURL(join(folder, version, "index.js")).href)};
      ${source}`),
    options,
  );

beforeAll(() => [VERSION, "99.0.0"].forEach(copyAs));

test("the keys that copies share carry the package's version", () => {
  expect(VERSION).toBe(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version);
});

describe.each([
  ["two copies of one release", VERSION],
  ["two releases", "99.0.0"],
])("%s", (_name, version) => {
  test("mask each other's secrets", async () => {
    const { stderr } = await run(
      version,
      `first.secret("first=token");
      await second.wrap("Early", (t) => t.log("<first=token>"));
      second.secret("second=token");
      for (const copy of [first, second]) await copy.wrap("T", (t) => t.log("<first%3Dtoken second=%74oken>"));`,
    );
    expect(stderr.match(/<.*>/g)).toEqual(["<***>", "<*** ***>", "<*** ***>"]);
  });

  const INTERRUPTED = (cleanUpMs) => `
    const work = (name, ms) => (t) => {
      t.defer(async () => console.log(await sleep(ms, name + " cleaned up")));
      return sleep(1e6, undefined, { signal: t.signal });
    };
    const both = Promise.all([first.wrap("Quick", work("A", 1)), second.wrap("Slow", work("B", ${cleanUpMs}))]);
    process.kill(process.pid, "SIGINT");
    await both;
    console.log("went on");`;

  test("end by one SIGINT, after the clean-ups of both", async () => {
    const { signal, stdout } = await run(version, INTERRUPTED(100));
    expect([signal, stdout]).toEqual(["SIGINT", "A cleaned up\nB cleaned up\n"]);
  });

  test("end at once by a second signal", async () => {
    const running = run(version, INTERRUPTED(1e6));
    await expect.poll(running.stdout).toContain("A cleaned up");
    const repeat = setInterval(() => running.child.kill("SIGINT"), 20);
    expect(await running.finally(() => clearInterval(repeat))).toMatchObject({ signal: "SIGINT" });
  });
});

test("two copies of one release share defaults, the current task and limits", async () => {
  const { stdout, stderr, code } = await run(
    VERSION,
    `const finished = [];
    first.configure({ mode: "quiet", onFinish: ({ title }) => finished.push(title) });
    await second.wrap("Outer", (t) => first.wrap("Inner", (inner) => console.log(second.currentTask() === inner)));
    const [one, two] = [first.limit({ concurrency: 1 }), second.limit({ concurrency: 2 })];
    let [running, most] = [0, 0];
    const work = async () => {
      most = Math.max(most, ++running);
      await sleep(1);
      running--;
    };
    await Promise.all([first, second, first, second].map((copy, n) => copy.wrap("Job", work, { limit: n < 2 ? [one, two] : [two, one] })));
    console.log(most, finished.join());`,
  );
  expect([code, stderr, stdout]).toEqual([0, "", "true\n1 Inner,Outer,Job,Job,Job,Job\n"]);
});

test("a job of one copy can come after a job of another", async () => {
  const { stdout, stderr, code } = await run(
    VERSION,
    `first.configure({ mode: "quiet" });
    const build = first.group().go("Build", () => sleep(5).then(() => console.log("built")));
    await second.group().go("Test", () => console.log("tested"), { after: [build] });`,
  );
  expect([code, stderr, stdout]).toEqual([0, "", "built\ntested\n"]);
});

test("two releases share no defaults and no current task", async () => {
  const { stdout, stderr } = await run(
    "99.0.0",
    `first.configure({ mode: "quiet" });
    await first.wrap("Outer", () => console.log(second.currentTask()) ?? second.wrap("Inner", () => {}));`,
  );
  expect([stdout, stderr.includes("✓ Inner"), stderr.includes("Outer")]).toEqual([
    "undefined\n",
    true,
    false,
  ]);
});
