import { describe, expect, test } from "vitest";
import { count, project, stays, waitsFor } from "./support.ts";

/** How each item of a recording ended. */
const statesIn = (events) =>
  Object.fromEntries(
    events.filter(({ type, parentId }) => type === "finish" && parentId).map((e) => [e.title, e.state]),
  );

describe("stages", () => {
  test("items run at once, and a stage waits for the one before it", async () => {
    const { tasklight, read } = project();
    const [a, b] = [`touch a; ${waitsFor("b")}; echo 1 >> log`, `touch b; ${waitsFor("a")}; echo 1 >> log`];
    const { code } = await tasklight([
      "all",
      a,
      b,
      "--then",
      "echo 2 >> log",
      "--retry",
      "0",
      "echo 2 >> log",
      "--then=echo 3 >> log",
    ]);
    expect([code, read("log")]).toEqual([0, "1\n1\n2\n2\n3\n"]);
  });

  test("after a failure its stage runs on, later ones are skipped, and the status is the first failure's", async () => {
    const { tasklight, events } = project();
    const late = `until grep -q '"failed"' run.jsonl; do sleep 0.02; done; exit 5`;
    const { code } = await tasklight([
      "all",
      "--record",
      "run.jsonl",
      "--names",
      "late,first,,next",
      late,
      "exit 3",
      "true",
      "--then",
      "true",
    ]);
    expect(code).toBe(3);
    expect(statesIn(events("run.jsonl"))).toEqual({
      late: "failed",
      first: "failed",
      true: "succeeded",
      next: "skipped",
    });
  });

  test("--concurrency 1 keeps the order, and --fail-fast starts no more", async () => {
    const { tasklight, read } = project();
    const items = ["echo a >> log", "echo b >> log; exit 2", "echo c >> log"];
    const { code } = await tasklight(["all", "--concurrency", "1", "--fail-fast", ...items]);
    expect([code, read("log")]).toEqual([2, "a\nb\n"]);
  });
});

describe("nothing is left running", () => {
  const withChild = `sh -c '${stays("pid")}' & wait`;

  test.each([
    ["--fail-fast", 3],
    ["--race", 3],
    ["--race", 0],
  ])("under %s, when an item exits with %i", async (flag, status) => {
    const { tasklight, isAlive, has } = project();
    const { code } = await tasklight([
      "all",
      flag,
      withChild,
      `${waitsFor("pid")}; exit ${status}`,
      "--then",
      "touch next",
    ]);
    expect([code, isAlive("pid"), has("next")]).toEqual([status, false, status === 0]);
  });

  test("and nothing more starts once a race is over", async () => {
    const { tasklight, has } = project();
    const { code } = await tasklight(["all", "--race", "--concurrency", "1", "true", "touch second"]);
    expect([code, has("second")]).toEqual([0, false]);
  });
});

describe("--race", () => {
  test.each([
    [0, 5],
    [3, 0],
  ])("gives the %i of the first to exit, though its output is still held", async (first, second) => {
    const items = [
      `trap '' TERM; sleep 2 & echo $$ > new; mv new pid; exit ${first}`,
      `${waitsFor("pid")}; while kill -0 $(cat pid); do sleep 0.02; done; sleep 0.1; exit ${second}`,
    ];
    expect((await project().tasklight(["all", "--race", ...items])).code).toBe(first);
  });

  test("is not won by a task inside an item, a pre script, or an attempt that is tried again", async () => {
    const hasEnded = (pattern) => `until grep -q '${pattern}' run.jsonl; do sleep 0.02; done`;
    const { tasklight, events } = project({
      nested: "tasklight all --names inner true; sleep 600",
      prehooked: "true",
      hooked: "touch hooked; sleep 600",
      flaky: "[ -e tried ] || { touch tried; exit 1; }; touch again; sleep 600",
      last: `${hasEnded('"finish".*"inner"')}; ${waitsFor("hooked")}; ${waitsFor("again")}`,
    });
    const items = ["nested", "hooked", "flaky", "last"];
    const { code } = await tasklight(["all", "--race", "--retry", "1", "--record", "run.jsonl", ...items]);
    expect([code, statesIn(events("run.jsonl"))]).toEqual([
      0,
      { inner: "succeeded", nested: "canceled", hooked: "canceled", flaky: "canceled", last: "succeeded" },
    ]);
  });

  test("is ended by an item's time-out", async () => {
    const { tasklight, has } = project();
    const flags = ["--race", "--concurrency", "1", "--timeout", "100ms"];
    const { code } = await tasklight(["all", ...flags, "sleep 600", "touch second"]);
    expect([code, has("second")]).toEqual([124, false]);
  });
});

describe("signals", () => {
  const notes = (name) =>
    `trap 'echo INT >> ${name}; stop=1' INT; trap 'echo TERM >> ${name}; stop=1' TERM; touch ${name}; echo up
    until [ "$stop" ]; do sleep 0.02; done; sleep 0.3`;

  test("after Ctrl-C nothing is left, and a later stage is shown as skipped", async () => {
    const { inTerminal, has, isAlive } = project({ dev: `sh -c '${stays("pid")}' & wait` });
    const terminal = inTerminal("exec tasklight all dev --then 'touch next'");
    await expect.poll(() => has("pid")).toBe(true);
    terminal.type("\x03");
    expect([(await terminal.exited).signal, isAlive("pid"), has("next")]).toEqual([2, false, false]);
    expect(await terminal.text()).toMatch(/dev .*\n.*touch +skipped: the run was stopped/s);
  });

  test.each(["INT", "TERM"])(
    "each script gets SIG%s once, and the page has the skipped stage",
    async (name) => {
      const { tasklight, has, read, events } = project({ db: notes("db"), web: notes("web"), next: "true" });
      const flags = ["--service", "db", "--ready", "/up/", "--record", "run.jsonl", "--html", "run.html"];
      const running = tasklight(["all", ...flags, "web", "--then", "next"]);
      await expect.poll(() => has("web")).toBe(true);
      running.child.kill(`SIG${name}`);
      expect([(await running).signal, read("db"), read("web")]).toEqual([
        `SIG${name}`,
        `${name}\n`,
        `${name}\n`,
      ]);
      expect(statesIn(events("run.jsonl"))).toMatchObject({ web: "canceled", next: "skipped" });
      expect(read("run.html")).toContain("the run was stopped");
    },
  );
});

describe("output", () => {
  test("titles that repeat are numbered, and --title names the whole", async () => {
    const { stderr } = await project().tasklight(["all", "--title", "Both", "echo a", "echo b"]);
    expect(stderr).toContain("Both › echo: a\n");
    expect(stderr).toContain("Both › echo (2): b\n");
  });

  test("commands get colour only under --stream, and only if we have it", async () => {
    const { inTerminal, read } = project(undefined, { note: 'echo "<$FORCE_COLOR>" >> seen' });
    const all = "tasklight all 'sh note'";
    await inTerminal(`${all} --stream; ${all} --stream --no-color; ${all} --stream 2> log; ${all}`).exited;
    expect(read("seen")).toMatch(/^<[123]>\n<>\n<>\n<>\n$/);
  });

  test.each(["", "--stream"])("an unfinished line shows while its item waits: all %s", async (flag) => {
    const { inTerminal, write } = project(undefined, {
      ask: `printf 'Another port? '; ${waitsFor("go")}; echo`,
    });
    const terminal = inTerminal(`tasklight all ${flag} 'sh ask'`);
    await terminal.waitFor(/sh .*Another port\?/);
    write("go", "");
    expect((await terminal.exited).exitCode).toBe(0);
    expect(count(await terminal.text(), "Another port?")).toBe(flag ? 1 : 0);
  });

  test("--stream labels a redrawn line, and an inner tasklight prints no times of day", async () => {
    const items = ["printf '10%%\\r50%%\\r\\033[Kdone\\r\\033[K\\n'", "tasklight all 'echo inner'"];
    const { stderr } = await project().tasklight(["all", "--stream", "--names", "bar,sub", ...items]);
    expect(stderr).toContain("bar │ done\n");
    expect(stderr).toMatch(/^sub │ .*echo: inner$/m);
    expect(stderr).not.toMatch(/\d\d:\d\d/);
  });

  test("--quiet shows the lines of the item that failed, and no other", async () => {
    const { code, stderr } = await project().tasklight([
      "all",
      "--quiet",
      "--names",
      "ok,bad",
      "echo fine",
      "echo why; exit 2",
    ]);
    expect([code, stderr]).toEqual([2, "bad │ why\n✗ 1 job failed: bad\n  └─ bad exited with code 2\n"]);
  });

  test("--stream prints each line as it comes, and keeps stdin open", async () => {
    const { inTerminal, read, has } = project();
    const terminal = inTerminal(
      `exec tasklight all --stream --log-file log --names web,server 'seq 101 140; cat; touch ended' 'echo broken; exit 2'`,
    );
    await terminal.waitFor("web    │ 140");
    await terminal.waitFor("server │ ✗ server exited with code 2");
    terminal.type("\x03");
    expect([(await terminal.exited).signal, has("ended")]).toEqual([2, false]);
    expect(count(await terminal.text(), "web    │ 1")).toBe(40);
    expect(count(read("log"), "broken")).toBe(1);
  });

  test("--stream gives way to --progress json", async () => {
    const { stderr } = await project().tasklight(["all", "--stream", "--progress", "json", "echo a"]);
    expect(
      stderr
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).message),
    ).toContain("a");
  });
});
