import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inPty, tempFolder } from "../../../test-support/processes.ts";
import { count, node, program, project, read, recording, stays, tasklight, waitsFor } from "./support.ts";

test("nests the command's tasks, records them, writes the page and exits with its status", async () => {
  const [events, page] = ["out/run.jsonl", "out/run.html"].map((name) => join(tempFolder(), name));
  const child = node(
    `import { wrap } from "tasklight"; await wrap("Inner", (t) => t.log("hello")); process.exit(3);`,
  );
  const ran = await tasklight(["run", "--title", "Outer", "--record", events, "--html", page, ...child]);
  expect(ran).toMatchObject({ code: 3, stdout: "", stderr: expect.stringContaining("Outer › Inner: hello") });
  expect((await tasklight(["replay", events])).stdout).toBe(ran.stderr);
  expect(read(page)).toContain("<title>Outer: failed");
});

test("leaves flags after the command to it, and keeps arguments out of the title", async () => {
  expect(await tasklight(["run", "echo", "--quiet", "--title", "x"])).toMatchObject({
    code: 0,
    stdout: "--quiet --title x\n",
    stderr: expect.stringMatching(/^.*echo: started\n.*echo: done.*\n$/),
  });
});

test.each([
  ["is missing", ["no-such-program"], 127],
  ["is not executable", [recording], 126],
  ["is killed", node("process.kill(process.pid, 'SIGKILL')"), 137],
])("exits as a shell does if the command %s", async (_name, args, code) => {
  expect(await tasklight(["run", "--quiet", ...args])).toMatchObject({
    code,
    stderr: expect.stringMatching(/^✗ .*\n$/),
  });
});

test("a command line given as the name shows no argument, and gets advice for a shell", async () => {
  const { code, stderr } = await tasklight(["run", "--", "KEY=hunter2 deploy --to /srv/hunter2"]);
  expect(code).toBe(127);
  expect(stderr).toMatch(/Could not start deploy: .*sh -c/);
  expect(stderr).not.toMatch(/hunter2|array|shell option/);
});

test("a program may have a space in its path", async () => {
  const { tasklight } = project(undefined, { "my tools/say it": "#!/bin/sh\necho said" });
  expect(await tasklight(["run", "my tools/say it"])).toMatchObject({ code: 0, stdout: "said\n" });
});

test("does not start if a file cannot be written", async () => {
  const { tasklight, has } = project();
  const ran = await tasklight(["run", "--html", ".", "touch", "ran"]);
  expect(ran).toMatchObject({ code: 1, stderr: "✗ Cannot write .: it is a folder\n" });
  expect(has("ran")).toBe(false);
});

test("--quiet shows nothing of a success, and the last lines of a failure", async () => {
  const { shell } = project();
  expect(await shell(`tasklight run --quiet -- sh -c 'echo note >&2'`)).toMatchObject({
    code: 0,
    stderr: "",
  });
  const { code, stderr } = await shell(`tasklight run --quiet -- sh -c 'seq 30; exit 4' > out`);
  expect(code).toBe(4);
  expect(stderr).toMatch(/^sh │ \.\.\. 10 earlier lines\nsh │ 11\n.*sh │ 30\n✗ sh exited with code 4\n$/s);
});

describe("stdout", () => {
  test("reaches a file, a pipe and $(…) byte for byte", async () => {
    const { shell } = project(undefined, { data: randomBytes(1_000_000) });
    const { code, stdout } = await shell(`set -e -o pipefail
      tasklight run -- cat data > copy; cmp data copy
      tasklight run -- cat data | cmp data -
      echo "<$(tasklight run -- printf 'a\\r\\n\\033[1m::b')>"`);
    expect([code, stdout]).toEqual([0, "<a\r\n\x1b[1m::b>\n"]);
  });

  test.each([
    ["a terminal", "", 1],
    ["a pipe to the terminal", "| cat", 1],
    ["a file", "> out", 0],
    ["a terminal, with stderr in a file", "2> err", 1],
  ])("is not shown twice when it is %s", async (_name, redirect, times) => {
    const terminal = project().inTerminal(`tasklight run --verbose -- expr 4000 + 321 ${redirect}`);
    await terminal.exited;
    expect(count(await terminal.text(), "4321")).toBe(times);
  });

  test.each([{}, { CI: "true", GITHUB_ACTIONS: "true" }])(
    "shows once in a log, and is recorded, with %j",
    async (env) => {
      const { shell } = project();
      const { stdout, stderr } = await shell("tasklight run --record run.jsonl -- expr 4000 + 321", env);
      expect([stdout, count(stderr, "4321")]).toEqual(["4321\n", 0]);
      expect((await shell("tasklight replay run.jsonl")).stdout).toContain("expr: 4321");
    },
  );

  test("is in a failure's excerpt, though it went to a file", async () => {
    const { shell, read } = project();
    const { code, stderr } = await shell(`tasklight run -- sh -c 'echo the reason; exit 2' > out`);
    expect([code, read("out"), count(stderr, "the reason")]).toEqual([2, "the reason\n", 1]);
  });

  test("ends the command when its reader leaves", async () => {
    const { shell, isAlive } = project();
    const ran = await shell(
      `tasklight run --quiet --retry 2 -- sh -c 'echo $$ > pid; exec yes' | head -1; echo \${PIPESTATUS[0]}`,
    );
    expect(ran).toMatchObject({ stdout: "y\n141\n", stderr: "" });
    expect(isAlive("pid")).toBe(false);
  });

  test.runIf(process.platform === "linux")("fails the run if the disk is full", async () => {
    const { code, stderr } = await project().shell("tasklight run -- echo dump > /dev/full");
    expect([code, stderr]).toEqual([1, expect.stringContaining("Could not write the output of echo")]);
  });
});

describe.runIf(process.platform === "linux")("stdout in a regular file", () => {
  const messages = (events) => events.filter(({ type }) => type === "log").map(({ message }) => message);

  test.each(["> out", ">> out", "> out 2>&1"])(
    "gets all that Node prints before process.exit: %s",
    async (redirect) => {
      const { shell, read } = project();
      const { code } = await shell(
        `tasklight run -- node -e 'console.log("@".repeat(2e6)); process.exit(0)' ${redirect}`,
      );
      expect([code, count(read("out"), "@")]).toEqual([0, 2e6]);
    },
  );

  test("is recorded without what the file had before", async () => {
    const { shell, read, events } = project(undefined, { out: "old\n" });
    await shell("tasklight run --record run.jsonl -- echo new >> out");
    expect([read("out"), messages(events("run.jsonl"))]).toEqual(["old\nnew\n", ["new"]]);
  });

  test("is recorded without our own lines if stderr goes there too", async () => {
    const { shell, events } = project();
    await shell("tasklight run --record run.jsonl -- sh -c 'echo out; echo err >&2' > out 2>&1");
    expect(messages(events("run.jsonl")).sort()).toEqual(["err", "out"]);
  });

  test.each(["--log-file", "--record"])("is not read back if %s names the same file", async (flag) => {
    const { shell, read } = project();
    await shell(`tasklight run ${flag} out -- sh -c 'echo err >&2; sleep 0.2' >> out`);
    expect(read("out").match(/\berr\b/g)).toHaveLength(1);
  });

  test("is masked if stderr goes there too, and is data otherwise", async () => {
    const { shell, read } = project();
    const line = "tasklight run --secret TOKEN --record run.jsonl -- printenv TOKEN";
    await shell(`${line} > log 2>&1; ${line} > data`, { TOKEN: "abcd-1234" });
    expect(read("data")).toBe("abcd-1234\n");
    for (const name of ["log", "run.jsonl"])
      expect([count(read(name), "abcd-1234"), read(name)]).toEqual([0, expect.stringContaining("***")]);
  });

  const canMount = spawnSync("unshare", ["-rm", "mount", "-t", "tmpfs", "tmpfs", "/tmp"]).status === 0;
  test.runIf(canMount)("fails the run on a full disk, though the command takes no notice", async () => {
    const fill = `mkdir disk && mount -t tmpfs -o size=64k tmpfs disk
      tasklight run --quiet -- sh -c 'seq 100000; exit 0' > disk/out`;
    const { code, stderr } = await project(undefined, { fill }).shell("unshare -rm sh fill");
    expect([code, stderr]).toEqual([1, expect.stringContaining("Could not write the output of sh")]);
  });
});

describe("stdin", () => {
  test("is the command's own, and what it does not read is left", async () => {
    const { stdout } = await project().shell(`printf 'a\\nb\\nc\\n' | {
      tasklight run -- true; tasklight run -- sh -c 'read item; echo "got $item"'; cat; }`);
    expect(stdout).toBe("got a\nb\nc\n");
  });

  test("a script can open /dev/stdin, /dev/stdout and /dev/stderr", async () => {
    const line = "echo in | tasklight run -- sh -ec 'cat /dev/stdin > /dev/stdout; echo err > /dev/stderr'";
    expect(await project().shell(line)).toMatchObject({
      code: 0,
      stdout: "in\n",
      stderr: expect.stringContaining("sh: err"),
    });
  });

  test("a terminal is lent only with --interactive", async () => {
    const { inTerminal, read } = project(undefined, {
      ask: `printf 'Name? '; read name; echo "<$name>" >> names`,
    });
    await inTerminal("tasklight run -- sh ask").exited;
    const terminal = inTerminal("tasklight run --interactive -- sh ask");
    await terminal.waitFor("Name?");
    terminal.type("Ada\r");
    expect((await terminal.exited).exitCode).toBe(0);
    expect(read("names")).toBe("<>\n<Ada>\n");
  });
});

describe("a background process", () => {
  const late = (text) => `(${waitsFor("go")}; ${text}) & echo early`;

  test("is not waited for, and what it writes later is passed on", async () => {
    const { shell, read } = project(undefined, { start: late("echo late; echo error >&2") });
    const { stderr } = await shell(`{ tasklight run -- sh start; echo $? > go; } | cat > out`);
    expect([read("go"), read("out")]).toEqual(["0\n", "early\nlate\n"]);
    expect(stderr).toMatch(/sh: done.*\nerror\n$/);
  });

  test("can still write under --quiet, where only its stdout is passed on", async () => {
    const { shell } = project(undefined, { start: late("echo error >&2 && echo late") });
    const ran = await shell("tasklight run --quiet -- sh start; touch go");
    expect(ran).toMatchObject({ stdout: "early\nlate\n", stderr: "" });
  });

  test("has its secrets masked in a log", async () => {
    const { shell } = project(undefined, { start: late('echo "out $KEY"; echo "err $KEY $MY_TOKEN" >&2') });
    const env = { KEY: "abcd-1234", MY_TOKEN: "not-a-real-token" };
    const { stdout, stderr } = await shell("tasklight run --secret KEY -- sh start; touch go", env);
    expect([stdout, stderr]).toEqual(["early\nout ***\n", expect.stringMatching(/\nerr \*\*\* \*\*\*\n$/)]);
  });
});

describe("--retry", () => {
  const FLAKY = {
    import: "cat > imported; [ -e tried ] || { touch tried; exit 3; }",
    dump: "echo row; [ -e tried ] || { touch tried; exit 3; }",
    silent: "[ -e tried ] || { touch tried; exit 3; }; echo row",
    rows: "a\nb\n",
  };
  const run = "tasklight run --retry 1 -- sh";

  test.each([
    [`cat rows | ${run} import`, "used up its stdin"],
    [`${run} import < rows`, "used up its stdin"],
    [`{ ${waitsFor("imported")}; cat rows; } | ${run} import`, "used up its stdin"],
    [`${run} dump > out`, "the failed attempt's data"],
    [`${run} dump | cat`, "the failed attempt's data"],
    // As in CI, where both streams are pipes of one kind.
    [`{ out=$(${run} dump); } 2>&1 | cat >&2`, "the failed attempt's data"],
  ])("stops at the first failure in: %s", async (line, reason) => {
    const { code, stderr } = await project(undefined, FLAKY).shell(`set -o pipefail; ${line}`);
    expect([code, stderr]).toEqual([3, expect.stringContaining(reason)]);
  });

  test.each([
    [`: | ${run} dump`, "row\nrow\n"],
    [`${run} dump 2>&1 | grep -c '^row'`, "2\n"],
    [`${run} silent > out && cat out`, "row\n"],
    [`while read name; do ${run} silent; echo $name; done < rows`, "row\na\nrow\nb\n"],
    [`touch tried; cat rows | while read name; do ${run} silent; echo $name; done`, "row\na\nrow\nb\n"],
  ])("goes on in: %s", async (line, stdout) => {
    expect(await project(undefined, FLAKY).shell(line)).toMatchObject({ code: 0, stdout });
  });

  test.each([
    ["gives each attempt all that a program sends later", 4, 0],
    ["stops if a program has sent more than is kept", 2 ** 24 + 1, 3],
  ])("%s", async (_name, bytes, status) => {
    const { tasklight, has, read } = project(undefined, FLAKY);
    const running = tasklight(["run", "--retry", "1", "sh", "import"]);
    await expect.poll(() => has("imported")).toBe(true);
    running.child.stdin.end("x".repeat(bytes));
    expect([(await running).code, read("imported").length]).toEqual([status, bytes]);
  });
});

describe("signals", () => {
  test("on Ctrl-C in a terminal, ends the command and writes the page", async () => {
    const page = join(tempFolder(), "run.html");
    const child = node("console.log('pid', process.pid, 'waits'); setInterval(() => {}, 1000)");
    const terminal = inPty([program, "run", "--html", page, ...child]);
    await terminal.waitFor(/pid \d+ waits/);
    const pid = Number(/pid (\d+)/.exec(await terminal.text())[1]);
    terminal.type("\x03");
    expect((await terminal.exited).signal).toBe(2);
    expect(() => process.kill(pid, 0)).toThrow("ESRCH");
    expect(read(page)).toContain(": canceled</title>");
  });

  test.each(["INT", "TERM", "HUP"])(
    "the command gets SIG%s, and its clean-up is waited for",
    async (name) => {
      const { tasklight, shell, has } = project();
      const body = `trap 'touch got; ${waitsFor("go")}; echo cleaned; exit' ${name}; touch up; ${waitsFor("never")}`;
      const running = tasklight(["run", "--", "sh", "-c", body]);
      await expect.poll(() => has("up")).toBe(true);
      running.child.kill(`SIG${name}`);
      await expect.poll(() => has("got")).toBe(true);
      await shell("touch go");
      expect(await running).toMatchObject({ signal: `SIG${name}`, stdout: "cleaned\n" });
    },
  );

  test.each(["Ctrl-C", "kill"])("an interactive command gets SIGINT once from %s", async (sender) => {
    const { inTerminal, read } = project(undefined, {
      "wait.cjs": `let count = 0;
        process.on("SIGINT", () => ++count === 1 && setTimeout(() => process.exit(), 300));
        process.on("exit", () => require("node:fs").writeFileSync("count", String(count)));
        setInterval(() => {}, 1000);
        console.log("parent", process.ppid, "waits");`,
    });
    const terminal = inTerminal("exec tasklight run --interactive -- node wait.cjs");
    await terminal.waitFor(/parent \d+ waits/);
    if (sender === "Ctrl-C") terminal.type("\x03");
    else process.kill(Number(/parent (\d+)/.exec(await terminal.text())[1]), "SIGINT");
    expect([(await terminal.exited).signal, read("count")]).toEqual([2, "1"]);
  });

  test("a second signal kills it", async () => {
    const { tasklight, has, isAlive } = project();
    const running = tasklight(["run", "--", "sh", "-c", `trap '' INT; ${stays("pid")}`]);
    await expect.poll(() => has("pid")).toBe(true);
    // Signals in quick succession count as one.
    await expect.poll(() => running.child.kill("SIGINT")).toBe(false);
    expect([(await running).signal, isAlive("pid")]).toEqual(["SIGINT", false]);
  });
});
