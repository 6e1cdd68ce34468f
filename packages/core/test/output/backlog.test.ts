import { once } from "node:events";
import { expect, test } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { program } from "../support.ts";

/** 1 kB a line. Nothing reads its stderr until the test says so. */
function unread(body) {
  const run = piped(
    program(
      `const flood = (t, lines) => { for (let i = 0; i < lines; i++) t.log(i + " " + "x".repeat(1000)); }; ${body}`,
    ),
  );
  run.child.stderr.pause();
  return Object.assign(run, { says: (word) => expect.poll(run.stdout).toContain(word) });
}

const numbers = (text) => Array.from(text.matchAll(/ (\d+) x{1000}\n/g), ([, number]) => Number(number));

test("a script goes on while nothing reads, and a late reader gets every line in order", async () => {
  const run = unread(`await wrap("A", async (t) => {
    flood(t, 20_000);
    console.error("own line");
    await sleep(1);
    t.log("last");
  }); console.log("finished"); process.exit(3);`);
  await run.says("finished");
  run.child.stderr.resume();
  const { code, stderr } = await run;
  expect([code, numbers(stderr)]).toEqual([3, [...Array(20_000).keys()]]);
  expect(stderr.slice(-200)).toMatch(/x\nown line\n.*last\n.*done.*\n$/);
});

test("a script goes on while nothing reads under a fake clock too", async () => {
  const run = unread(`process.hrtime = () => [1, 0];
    await wrap("A", (t) => flood(t, 17_000)); console.log("finished");`);
  await run.says("finished");
  run.child.stderr.resume();
  expect(numbers((await run).stderr)).toHaveLength(17_000);
});

test("a signal ends a script whose reader has stopped, after its clean-ups", async () => {
  const run = unread(`await wrap("A", (t) => {
    t.rollback(() => console.log("undone"));
    flood(t, 20_000);
    console.log("flooded");
    return forever(t);
  });`);
  await run.says("flooded");
  run.child.kill("SIGTERM");
  expect(await once(run.child, "exit")).toEqual([null, "SIGTERM"]);
  await run.says("undone");
});

test("a signal ends a script that waits for its reader at exit, even with a handler of its own", async () => {
  const run = unread(
    `process.on("SIGTERM", () => {}); await wrap("A", (t) => flood(t, 1000)); console.log("finished");`,
  );
  await run.says("finished");
  const impatience = setInterval(() => run.child.kill("SIGTERM"), 20);
  expect(await once(run.child, "exit").finally(() => clearInterval(impatience))).toEqual([null, "SIGTERM"]);
});

test.each(["plain", "json"])(
  "a server loses log lines past the limit, counts them, and keeps results (%s)",
  async (mode) => {
    const run = unread(`import { rootStarter } from "tasklight/adapter";
    const request = rootStarter({ signals: false, mode: "${mode}" });
    for (let i = 0; i < 30; i++) { const t = request("GET /"); flood(t, 1000); t.succeed(); await sleep(0); }
    console.log("served");`);
    await run.says("served");
    run.child.stderr.resume();
    const { stderr } = await run;
    const lost = Number(/([\d,]+) log lines were lost/.exec(stderr)[1].replace(",", ""));
    expect(lost).toBeGreaterThan(10_000);
    expect([stderr.match(/x{1000}/g).length + lost, stderr.match(/done in|"finish"/g).length]).toEqual([
      30_000, 30,
    ]);
  },
);
