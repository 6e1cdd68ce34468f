import { beforeAll, beforeEach, describe, expect, test } from "vitest";
import { consumer } from "../test-support/consumer.ts";
import { buildLastRelease, hasLastRelease, LAST_RELEASE } from "../test-support/last-release.ts";
import { inPty, piped, script } from "../test-support/processes.ts";

const { folder } = consumer();
let lastRelease;

// No failure even in CI, since how a clone was made says nothing about the code.
const reason = `commit ${LAST_RELEASE}, the last release, is not in this clone. If it is shallow: git fetch --unshallow`;
if (!hasLastRelease) console.warn(`Skipping: ${reason}`);
beforeEach(({ skip }) => skip(!hasLastRelease, reason));
beforeAll(async () => {
  if (hasLastRelease) lastRelease = await buildLastRelease(folder);
});

const count = (text, part) => text.split(part).length - 1;

// Whichever is used first makes the objects that both share.
describe.each([
  ["the last release", "[last, current]"],
  ["this release", "[current, last]"],
])("when %s is used first", (_name, order) => {
  const program = (source) =>
    script(`
      import * as current from "tasklight";
      import * as last from ${JSON.stringify(lastRelease)};
      const [first, second] = ${order};
      const turn = () => new Promise((resolve) => setTimeout(resolve, 2));
      ${source}`);

  const INTERLEAVED = `
    const work = (name) => async (t) => {
      for (let n = 0; n < 40; n++) {
        t.log(name + " logged " + n + ";");
        console.log(name + " printed " + n + ";");
        await turn();
      }
    };
    const options = { mode: "verbose" };
    const tree = (copy, name) => copy.wrap(name + " tree;", () => copy.wrap(name + " leaf;", work(name + " again")), { mode: process.stderr.isTTY ? "tty" : "quiet" });
    await Promise.all([first.wrap("A", work("A"), options), second.wrap("B", work("B"), options), tree(first, "A"), tree(second, "B")]);`;

  function expectEachLineOnce(text) {
    for (const source of [
      "A logged",
      "B logged",
      "A printed",
      "B printed",
      "A again printed",
      "B again printed",
    ])
      for (let n = 0; n < 40; n++) expect(count(text, `${source} ${n};`), `${source} ${n}`).toBe(1);
  }

  test("neither loses a line on a terminal", async () => {
    const run = inPty(program(INTERLEAVED), { rows: 12 });
    expect((await run.exited).exitCode).toBe(0);
    const text = await run.text();
    expectEachLineOnce(text);
    for (const title of ["A tree;", "A leaf;", "B tree;", "B leaf;"])
      expect(count(text, title), text).toBe(1);
    expect(await run.isCursorVisible()).toBe(true);
  });

  test("neither loses a line in a pipe, nor to process.exit", async () => {
    const flood = `
      const tasks = [first.start("A"), second.start("B")];
      for (let n = 0; n < 10000; n++) for (const task of tasks) task.log("flood");
      process.exit(3);`;
    const { code, stdout, stderr } = await piped(program(INTERLEAVED + flood));
    expectEachLineOnce(stdout + stderr);
    expect([code, count(stderr, "flood\n")]).toEqual([3, 20_000]);
  });

  test("each masks the other's secrets, in every form that this release knows", async () => {
    const { stderr } = await piped(
      program(`
        first.secret("first=token");
        second.secret("second=token");
        for (const copy of [first, second]) await copy.wrap("T", (t) => t.log("<first%3Dtoken second=%74oken>"));`),
    );
    expect(count(stderr, "<*** ***>"), stderr).toBe(2);
  });

  test("one Ctrl-C cancels the tasks of both, and waits for the clean-ups of both", async () => {
    const run = inPty(
      program(`
        setInterval(() => {}, 1000);
        const work = (name, turns) => (t) => {
          t.defer(async () => {
            for (let n = 0; n < turns; n++) await turn();
            console.log(name + " cleaned up");
          });
          return new Promise((resolve) => t.signal.addEventListener("abort", resolve));
        };
        await Promise.all([first.wrap("Quick", work("A", 1)), second.wrap("Slow", work("B", 50))]);`),
    );
    await run.waitFor(/Quick.*\n.*Slow/);
    run.type("\x03");
    expect((await run.exited).signal).toBe(2);
    const text = await run.text();
    for (const line of ["A cleaned up", "B cleaned up", "⊘ Quick", "⊘ Slow"])
      expect(count(text, line), text).toBe(1);
  });

  test("a task of one is no parent to a task of the other", async () => {
    const { stdout, stderr } = await piped(
      program(`await first.wrap("Outer", () => {
        console.log(second.currentTask());
        return second.wrap("Inner", (t) => t.log("inside"));
      });`),
    );
    expect(stdout).toBe("undefined\n");
    expect(stderr).toMatch(/inside.*✓ Inner.*✓ Outer/s);
  });
});
