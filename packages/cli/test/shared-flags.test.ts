import { createServer } from "node:http";
import getPort from "get-port";
import { describe, expect, onTestFinished, test } from "vitest";
import { count, project, stays, waitsFor } from "./support.ts";

const GITHUB = { CI: "true", GITHUB_ACTIONS: "true" };
const TOKEN = "not-a-real-token";

const SERVER = {
  "server.cjs": `require("fs").writeFileSync("pid", String(process.pid));
    require("http").createServer((_, response) => response.end("hello"))
      .listen(process.env.PORT, "127.0.0.1", () => console.log("Listening"));`,
  "client.cjs": `fetch("http://127.0.0.1:" + process.env.PORT).then((r) => r.text()).then(console.log)`,
};

const run = (flags, line) => ["run", ...flags, "--", "sh", "-c", line];
const all = (flags, line) => ["all", ...flags, line];

// Both commands start their services in one way, so most cases try only one of them.
describe("--service", () => {
  test.each([
    ["a port", (port) => `${port}`, run],
    ["a URL", (port) => `http://127.0.0.1:${port}/health`, all],
    ["a pattern", () => "/listening/i", run],
  ])("waits for a service by %s, and stops it", async (_name, readyAt, argsFor) => {
    const port = await getPort({ host: "127.0.0.1" });
    const { tasklight, read, isAlive } = project(undefined, SERVER);
    const flags = ["--service", "node server.cjs", "--ready", readyAt(port)];
    const { code } = await tasklight(argsFor(flags, "node client.cjs > got; exit 4"), { PORT: port });
    expect([code, read("got"), isAlive("pid")]).toEqual([4, "hello\n", false]);
  });

  test("starts services one after another", async () => {
    const { tasklight, read } = project({ db: "sleep 0.2; echo db >> log; echo '> is up'; cat" });
    const flags = [
      "--service",
      "db",
      "--ready",
      "/is up/",
      "--service",
      "echo api >> log; echo up; cat",
      "--ready",
      "/up/",
    ];
    const { code } = await tasklight(all(flags, "echo test >> log"));
    expect([code, read("log")]).toEqual([0, "db\napi\ntest\n"]);
  });

  test.each([
    ["exits early", "exit 6", [], 6, run],
    ["exits early with 0", "true", [], 1, all],
    ["is not ready in time", "sleep 600", ["--timeout", "100ms"], 124, all],
  ])("does not run if the service %s", async (_name, service, flags, status, argsFor) => {
    const { tasklight, has } = project();
    const { code } = await tasklight(
      argsFor(["--service", service, "--ready", "/up/", ...flags], "touch ran"),
    );
    expect([code, has("ran")]).toEqual([status, false]);
  });

  test("does not run against a server that was there before", async () => {
    const old = createServer((_, response) => response.end());
    await new Promise((resolve) => old.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void old.close());
    const port = String(old.address().port);
    const { tasklight, has } = project();
    const { code, stderr } = await tasklight(run(["--service", "touch ran", "--ready", port], "touch ran"));
    expect([code, stderr, has("ran")]).toEqual([1, expect.stringContaining(port), false]);
  });

  test.each([run, all])("is stopped when its service dies", async (argsFor) => {
    const { tasklight, isAlive } = project();
    const flags = ["--service", `echo up; ${waitsFor("pid")}; exit 9`, "--ready", "/up/"];
    expect([(await tasklight(argsFor(flags, stays("pid")))).code, isAlive("pid")]).toEqual([9, false]);
  });
});

describe.each([
  ["run", run],
  ["all", all],
])("%s", (_command, argsFor) => {
  test("--timeout gives 124, for each attempt", async () => {
    const { code, stderr } = await project().tasklight(
      argsFor(["--timeout", "100ms", "--retry", "1"], "sleep 600"),
    );
    expect([code, stderr]).toEqual([124, expect.stringMatching(/2 attempts.*Timed out after 100ms/s)]);
  });

  test("--kill-after ends a command that ignores the signal", async () => {
    const { tasklight, has, isAlive } = project();
    const running = tasklight(argsFor(["--kill-after", "100ms"], `trap '' TERM; ${stays("pid")}`));
    await expect.poll(() => has("pid")).toBe(true);
    running.child.kill("SIGTERM");
    expect([(await running).signal, isAlive("pid")]).toEqual(["SIGTERM", false]);
  });

  test("a run that fails before it starts anything does not leave the last run's page", async () => {
    const { tasklight, read } = project(undefined, { "run.html": "<title>Check: succeeded</title>" });
    const { code, stderr } = await tasklight(argsFor(["--html", "run.html", "--ready", "80"], "true"));
    expect([code, stderr]).toEqual([1, "✗ --ready needs a --service to wait for\n"]);
    expect(read("run.html")).toMatch(/<title>[^<]*failed.*--ready needs a --service/is);
  });

  test.each([
    ["1", 5],
    ["2", 0],
  ])("--retry %s", async (times, status) => {
    const line = "echo >> tries; [ $(wc -l < tries) = 3 ] || exit 5";
    expect((await project().tasklight(argsFor(["--retry", times], line))).code).toBe(status);
  });

  test("--secret masks both streams and every file", async () => {
    const { tasklight, read } = project();
    const flags = [
      "--secret",
      "TOKEN",
      "--secret",
      "OTHER",
      "--record",
      "run.jsonl",
      "--html",
      "run.html",
      "--log-file",
      "log",
    ];
    const line = 'echo "out $TOKEN"; echo "err $OTHER" >&2; printf "last $TOKEN"; exit 1';
    const { stdout, stderr } = await tasklight(argsFor(flags, line), { TOKEN, OTHER: `other-${TOKEN}` });
    for (const part of ["out ***", "err ***", "last ***"]) expect(stdout + stderr).toContain(part);
    expect([stdout, stderr, ...["run.jsonl", "run.html", "log"].map(read)].join()).not.toContain(TOKEN);
  });

  test("on GitHub, passes an annotation on once, and writes the summary if asked", async () => {
    const { tasklight, read, has } = project();
    const env = { ...GITHUB, GITHUB_STEP_SUMMARY: "summary" };
    const { stdout, stderr } = await tasklight(
      argsFor([], "echo ::warning file=a.js::out; echo ::warning file=b.js::err >&2"),
      env,
    );
    const commands = `${stdout}\n${stderr}`.match(/^::warning file=.*/gm);
    expect([commands.toSorted(), has("summary")]).toEqual([
      ["::warning file=a.js::out", "::warning file=b.js::err"],
      false,
    ]);
    await tasklight(argsFor(["--summary", "--title", "Check"], "true"), env);
    expect(read("summary")).toContain("✅ Check");
  });
});

describe("--secret", () => {
  test("shows a masked line once in a log", async () => {
    const { stdout } = await project().shell("tasklight run --secret TOKEN -- printenv TOKEN 2>&1", {
      TOKEN,
    });
    expect(count(stdout, "***")).toBe(1);
  });

  test("leaves a redirected stdout as it is", async () => {
    const { inTerminal, read } = project();
    const run = "tasklight run --secret TOKEN -- printenv TOKEN";
    const terminal = inTerminal(`${run} > file; ${run} | cat > piped`, { TOKEN });
    await terminal.exited;
    expect([read("file"), read("piped")]).toEqual([`${TOKEN}\n`, `${TOKEN}\n`]);
    expect(await terminal.text()).not.toContain(TOKEN);
  });

  test("points out a variable that is not set, unless its name may be a value", async () => {
    const flags = ["--secret", "TOKNE", "--secret", "ghp_abc123", "--secret", "AKIA123XYZ"];
    const { code, stderr } = await project().tasklight(["run", ...flags, "true"]);
    expect([code, stderr.match(/\S+(?= masks nothing)/g)]).toEqual([
      0,
      expect.arrayContaining(["TOKNE", "***"]),
    ]);
    expect(stderr).not.toMatch(/abc123|AKIA/);
  });

  test("masks the error about an item", async () => {
    const { stderr } = await project().tasklight(["all", "--secret", "KEY", TOKEN], { KEY: TOKEN });
    expect(stderr).toContain('no script or program named "***"');
  });
});
