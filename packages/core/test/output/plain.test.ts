import { describe, expect, test, vi } from "vitest";
import { suspend } from "../../src/index.ts";
import { delay, gate, inPipe, onTerminal, rejection, throws, useFakeClock } from "../support.ts";

useFakeClock();

test("writes one timestamped line a change, each naming its task", async () => {
  const { wrap, lines } = inPipe();
  const deploy = wrap("Deploy", async (t) => {
    t.stage("Build", 1, 2);
    await wrap("Web", async (web) => {
      web.log("one\ntwo\n");
      await delay(1500);
      web.status("minifying");
      web.warn("large");
      web.fields({ kB: 900 });
    });
    t.hint("check the token");
    throw new Error("denied");
  });
  const failure = rejection(deploy);
  await vi.advanceTimersByTimeAsync(1500);
  await failure;
  expect(lines()).toEqual([
    "12:00:00 ► Deploy: started",
    "12:00:00 · Deploy: [1/2] Build",
    "12:00:00 ► Deploy › Web: started",
    "12:00:00 │ Deploy › Web: one",
    "12:00:00 │ Deploy › Web: two",
    "12:00:01 · Deploy › Web: minifying",
    "12:00:01 ⚠ Deploy › Web: large",
    "12:00:01 ⚠ Deploy › Web: done in 1.5s, 1 warning  kB=900",
    "12:00:01 ✗ Deploy: failed during Build after 1.5s",
    "12:00:01 │ Deploy: denied",
    "12:00:01 │ Deploy: hint: check the token",
  ]);
});

test("thins progress to quarters, and to a line every few seconds", async () => {
  const { start, lines } = inPipe({ timestamps: false });
  const task = start("Copy");
  for (let i = 0; i <= 600; i++) task.progress(i / 1000);
  await vi.advanceTimersByTimeAsync(5000);
  task.progress(0.61, "slowly");
  expect(lines().slice(1)).toEqual(["· Copy: 0%", "· Copy: 25%", "· Copy: 50%", "· Copy: 61%  slowly"]);
});

test("says that a silent task is still running, but not its waiting parent", async () => {
  const { wrap, lines } = inPipe({ timestamps: false });
  const done = wrap("Parent", () => wrap("Child", () => delay(65_000)));
  await vi.advanceTimersByTimeAsync(65_000);
  await done;
  expect(lines().filter((line) => line.includes("still"))).toEqual([
    "· Parent › Child: still running after 30.0s",
    "· Parent › Child: still running after 1m00s",
  ]);
  expect(vi.getTimerCount()).toBe(0);
});

test("a transient task that succeeds leaves no line", async () => {
  const { wrap, lines } = inPipe({ timestamps: false, summary: false, transient: true });
  await wrap("Quick", () => {});
  await rejection(wrap("Bad", throws("no")));
  expect(lines()).toEqual(["✗ Bad: failed", "│ Bad: no"]);
});

test("a flood is batched, and stays in order with the program's own writes", async () => {
  const { wrap, stream, lines, chunks } = inPipe({ timestamps: false });
  await wrap("T", (t) => {
    for (let i = 0; i < 5000; i++) {
      if (i % 1000 === 999) stream.write(`own ${i}\n`);
      else t.log(`${i}`);
    }
  });
  expect(
    lines()
      .slice(1, -1)
      .map((line) => Number(line.split(" ").at(-1))),
  ).toEqual(Array.from({ length: 5000 }, (_, i) => i));
  expect(chunks.length).toBeLessThan(100);
});

test("after a flood, lines at a calm pace are written at once again", async () => {
  const { wrap, lines } = inPipe({ timestamps: false });
  await wrap("T", (t) => {
    const pass = (ms) => vi.setSystemTime(Date.now() + ms);
    for (let i = 0; i < 5000; i++) {
      if (i % 100 === 0) pass(1);
      t.log("flood");
    }
    for (let i = 0; i < 300; i++) {
      pass(5);
      t.log("ends one step");
      t.log(`begins step ${i}`);
      expect(lines().at(-1)).toBe(`│ T: begins step ${i}`);
    }
  });
});

test("a flood that goes on in the same millisecond after a write is written too", async () => {
  const { start, lines } = inPipe({ timestamps: false });
  const task = start("T");
  for (const last of ["first", "second"]) {
    for (let i = 0; i < 500; i++) task.log("flood");
    task.log(last);
    await vi.waitUntil(() => lines().at(-1) === `│ T: ${last}`, { interval: 0 });
  }
  task.stop();
  expect(lines()).toHaveLength(1004);
});

test("a flood is held back as soon as the terminal is lent", async () => {
  const { start, term } = onTerminal({}, { mode: "plain", timestamps: false });
  const task = start("T");
  for (let i = 0; i < 500; i++) task.log("flood");
  const typed = gate();
  const asked = suspend(() => typed);
  task.log("meanwhile");
  term.stream.write("Password: ");
  expect((await term.lines()).slice(-2)).toEqual(["│ T: flood", "Password:"]);
  term.stream.write("ok\n");
  typed.open();
  await asked;
  expect((await term.lines()).slice(-2)).toEqual(["Password: ok", "│ T: meanwhile"]);
  task.stop();
});

test("waits for the program to finish its line, but not for ever", async () => {
  const { start, stream, lines } = inPipe({ timestamps: false });
  const task = start("T");
  stream.write("first ");
  task.log("a");
  stream.write("half\nnever ended");
  task.log("b");
  await vi.advanceTimersByTimeAsync(1000);
  expect(lines().slice(1)).toEqual(["first half", "never ended", "│ T: a", "│ T: b"]);
});

describe("on GitHub Actions", () => {
  const onGitHub = () =>
    vi.stubEnv("GITHUB_ACTIONS", "true") && inPipe({ timestamps: false, summary: false });

  test("logs stream in a fold, and a failure shows outside it with an annotation", async () => {
    const { start, lines } = onGitHub();
    const task = start("Test, unit: 100%");
    task.log("running");
    expect(lines().at(-1)).toBe("running");
    task.warn("slow");
    task.hint("rerun");
    task.fail(new Error("50% failed\nsee above"));
    expect(lines().map((line) => line.replace(" Test, unit: 100%:", ""))).toEqual([
      "► started",
      "::group::Test, unit: 100%25",
      "running",
      "::endgroup::",
      "⚠ slow",
      "::warning title=Test%2C unit%3A 100%25::slow",
      " │ running",
      "✗ failed, 1 warning",
      "│ 50% failed",
      "│ see above",
      "│ hint: rerun",
      "::error title=Test%2C unit%3A 100%25::50%25 failed%0Asee above%0Ahint: rerun%0A%0Arunning",
    ]);
  });

  test("parallel jobs get a fold each, folds never nest, and no line waits long", async () => {
    const { group, lines } = onGitHub();
    const end = gate();
    const done = group().map(["a", "b"], String, async (t) => {
      t.log(`${t.title}1`);
      await null;
      t.log(`${t.title}2`);
      await end;
    });
    await vi.advanceTimersByTimeAsync(5000);
    expect(lines()).toContain("b2");
    end.open();
    await done;
    expect(lines()).toEqual([
      ...["► a: started", "::group::a", "a1", "::endgroup::", "► b: started"],
      ...["::group::a", "a2", "::endgroup::"],
      ...["::group::b", "b1", "b2", "::endgroup::", "✓ a: done", "✓ b: done"],
    ]);
  });

  test("logged text triggers no command, and annotations stop at ten", async () => {
    const { wrap, lines, text } = onGitHub();
    await wrap("::error::##[error]title", (t) => {
      t.log("  ::set-output name=x::y\nfoo ##[error]bar\r\n\r::stop-commands::x\n#\x1b[0m#[error]");
      for (let i = 0; i < 12; i++) t.warn("##[add-mask]w");
    });
    expect(text()).not.toContain("##[");
    const commands = lines().flatMap((line) => /^\s*::([\w-]+)/.exec(line)?.[1] ?? []);
    expect(commands).toEqual(["group", "endgroup", ...Array(10).fill("warning")]);
  });

  test("a forced tree defuses them too", async () => {
    vi.stubEnv("GITHUB_ACTIONS", "true");
    const { wrap, text } = inPipe({ mode: "tty" });
    await rejection(wrap("##[group]", (t) => t.log("##[error]") ?? t.fail("::error::x")));
    expect(text()).not.toMatch(/##\[|^\s*::/m);
  });

  test("ci: false gives bare lines, and still defuses commands", async () => {
    vi.stubEnv("GITHUB_ACTIONS", "true");
    const { wrap, text } = inPipe({ ci: false });
    await wrap("T", (t) => t.warn("##[error]x"));
    expect(text()).not.toMatch(/::|##\[/);
  });
});

test("on GitLab, logs fold into collapsed sections with names of their own", async () => {
  vi.stubEnv("GITLAB_CI", "true");
  const { wrap, lines } = inPipe({ timestamps: false });
  for (const title of ["Büild it", "Büild it"]) await wrap(title, (t) => t.log("x"));
  const seconds = Date.now() / 1000;
  expect(lines().filter((line) => line.includes("section_"))).toEqual(
    [1, 2].flatMap((n) => [
      `\x1b[0Ksection_start:${seconds}:tasklight_${process.pid}_${n}[collapsed=true]\r\x1b[0KBüild it`,
      `\x1b[0Ksection_end:${seconds}:tasklight_${process.pid}_${n}\r\x1b[0K`,
    ]),
  );
});

test("a handle that its parent ended gets no tick, and is not called done", async () => {
  const { wrap, start, lines } = inPipe({ timestamps: false, summary: false });
  await wrap("Parent", () => void start("Left open"));
  expect(lines().slice(2)).toEqual(["ℹ Parent › Left open: ended", "✓ Parent: done"]);
});
