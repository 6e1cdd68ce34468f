import { describe, expect, test } from "vitest";
import { programOf } from "../src/items/programs.ts";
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

  test("after Ctrl-C", async () => {
    const { inTerminal, has, isAlive } = project({ dev: withChild });
    const terminal = inTerminal("exec tasklight all dev --then 'touch next'");
    await expect.poll(() => has("pid")).toBe(true);
    terminal.type("\x03");
    expect([(await terminal.exited).signal, isAlive("pid"), has("next")]).toEqual([2, false, false]);
  });

  test("and nothing more starts once a race is over", async () => {
    const { tasklight, has } = project();
    const { code } = await tasklight(["all", "--race", "--concurrency", "1", "true", "touch second"]);
    expect([code, has("second")]).toEqual([0, false]);
  });
});

describe("scripts", () => {
  /** Stands in for a package manager, where only the choice of scripts matters. */
  const FAKE_NPM = { "bin/npm": '#!/bin/sh\necho "$2" >> ran' };
  const names = ["b", "b:js", "b:css", "b:css:min", "bxjs", "b.js", "lint:js", "a*"];

  test.each([
    [["b:*"], "b:js b:css"],
    [["b:**"], "b:js b:css b:css:min"],
    [["*:js"], "b:js lint:js"],
    [["b.*"], "b.js"],
    [["a*"], "a*"],
    [["b:*", "*:js", "b:css"], "b:js lint:js b:css"],
    [["b", "--then", "b"], "b b"],
  ])("%j runs %s", async (items, expected) => {
    const { tasklight, read } = project(Object.fromEntries(names.map((name) => [name, "true"])), FAKE_NPM);
    expect((await tasklight(["all", "--concurrency", "1", ...items])).code).toBe(0);
    expect(read("ran").trim().replaceAll("\n", " ")).toBe(expected);
  });

  describe.each(["npm", "pnpm"])("under %s", (manager) => {
    const PRINT = {
      "print.cjs": `require("fs").appendFileSync("ran", JSON.stringify([require("path").basename(process.env.npm_execpath), ...process.argv.slice(2)]))`,
    };

    test("run through it from any folder, with arguments as text, and never match their caller", async () => {
      const scripts = {
        "build:all": `tasklight all "build:*" -- --flag 'a b' '$HOME;x' '*'`,
        "build:one": "node print.cjs",
        "postbuild:one": "exit 7",
      };
      const { shell, read } = project(scripts, { ...PRINT, "src/empty": "" });
      const { code, stderr } = await shell(`cd src && ${manager} run build:all`);
      expect(code).toBe(7);
      expect(JSON.parse(read("ran"))).toEqual([
        expect.stringMatching(`^${manager}`),
        "--flag",
        "a b",
        "$HOME;x",
        "*",
      ]);
      expect(stderr).toContain("build:one exited with code 7");
    });

    test("run through it after its exec command", async () => {
      const { shell, read } = project({ one: "node print.cjs" }, PRINT);
      const exec = manager === "npm" ? "npm exec -c 'tasklight all one'" : "pnpm exec tasklight all one";
      expect((await shell(exec)).code).toBe(0);
      expect(JSON.parse(read("ran"))).toEqual([expect.stringMatching(`^${manager}`)]);
    });
  });

  test("two that match each other come to an end", async () => {
    const { shell } = project({ "t:a": "tasklight all 't:*'", "t:b": "tasklight all 't:*'", "t:c": "true" });
    expect((await shell("npm run t:a")).code).toBe(0);
  });
});

describe("output", () => {
  test.each([
    ["vite --port 3000", "vite"],
    [`TOKEN="a secret" B=1 ./bin/deploy.sh now`, "deploy.sh"],
    ["cd web && tsc -w", "tsc"],
    [`"/opt/my tools/run" x`, "run"],
    ["TOKEN=$(cat a secret) deploy", "shell command"],
    ["TOKEN=secret", "shell command"],
    ["(a; b)", "shell command"],
  ])("%s is titled %s", (line, title) => {
    expect(programOf(line)).toBe(title);
  });

  test("titles that repeat are numbered, and --title names the whole", async () => {
    const { stderr } = await project().tasklight(["all", "--title", "Both", "echo a", "echo b"]);
    expect(stderr).toContain("Both › echo: a\n");
    expect(stderr).toContain("Both › echo (2): b\n");
  });

  test("commands get colour only if we have it", async () => {
    const { inTerminal, shell, read } = project(undefined, { note: 'echo "<$FORCE_COLOR>" >> seen' });
    await inTerminal("tasklight all 'sh note'; tasklight all --no-color 'sh note'").exited;
    await shell("tasklight all 'sh note'");
    expect(read("seen")).toMatch(/^<[123]>\n<>\n<>\n$/);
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

describe("bad input gets one line, and starts nothing", () => {
  const scripts = JSON.stringify({ scripts: { build: "true", "dev:a": "true", "dev:b": "true" } });

  test.each([
    [["biuld"], scripts, 'There is no script or program named "biuld". The scripts are build, dev:a, dev:b'],
    [["--then", "test:*"], scripts, 'No script matches "test:*"'],
    [["build"], undefined, "there is no package.json"],
    [["build"], "{}", "has no scripts"],
    [["build"], '{\n"scripts": oops\n}', "package.json: it is not valid JSON"],
    [["build"], '{"scripts": []}', '"scripts" is not an object'],
    [[""], scripts, "An item is empty"],
    [["--then"], scripts, "--then needs an item"],
    [["--names", "a,b"], scripts, "more names than there are items"],
    [["--", "--watch"], scripts, "no item is a script"],
    [["--timeout", "90"], scripts, "such as 90s"],
    [["--timeout", "0s"], scripts, "above zero"],
    [["--concurrency", "0"], scripts, "1 or more"],
    [["--retry", "1.5"], scripts, "a whole number"],
    [["--ready", "3000"], scripts, "--ready needs a --service"],
    [["--service", "build"], scripts, "needs a --ready"],
    [["--service", "dev:*", "--ready", "/up/"], scripts, "takes one script"],
    [["--service", "build", "--ready", "70000"], scripts, "a port from 1 to 65535"],
    [["--service", "build", "--ready", "soon"], scripts, "Expected a port"],
    [["--service", "build", "--ready", "/(/"], scripts, "Invalid regular expression"],
  ])("%j", async (args, manifest, message) => {
    const { tasklight, has } = project(undefined, manifest ? { "package.json": manifest } : {});
    const { code, stderr } = await tasklight(["all", "touch started", ...args]);
    expect(stderr).toContain(message);
    expect([code, count(stderr, "\n"), has("started")]).toEqual([1, 1, false]);
  });

  test("a script that names itself", async () => {
    const { code, stderr } = await project({ dev: "true" }).tasklight(["all", "dev"], {
      npm_lifecycle_event: "dev",
    });
    expect([code, stderr]).toEqual([1, '✗ The script "dev" would run itself without end\n']);
  });
});
