import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { checkShape, SHAPES } from "../../packages/adapter-exec/test/endings-table.ts";
import { consumer, EVERYTHING_PRINTS, everything, packageFolders } from "../../test-support/consumer.ts";
import { steady } from "../../test-support/emulator.ts";
import { inPty, piped } from "../../test-support/processes.ts";

const project = consumer();
const cwd = project.folder;

const PEERS = ["commander@14", "@opentelemetry/api@1", "bullmq@6"];

beforeAll(() => project.install(...packageFolders.map(project.pack), ...PEERS));

/** Uses each option of `exec`, and throws at the first that does not work. */
const EVERY_OPTION = String.raw`
  import { deepStrictEqual as same } from "node:assert";
  import { readFileSync } from "node:fs";
  import { PassThrough, Readable } from "node:stream";
  import { text } from "node:stream/consumers";
  import { service, wrap } from "tasklight";
  import { recorder } from "tasklight/testing";
  import { exec } from "@tasklight/adapter-exec";

  const sh = (script, options) => exec(script, { shell: true, ...options }).catch((error) => error);
  const out = async (script, options) => (await sh(script, options)).stdout;
  const renderer = recorder();
  await wrap("Options", async () => {
    same(await out("pwd; echo $A", { cwd: "/", env: { A: "a" } }), "/\na\n");
    same((await exec("printf [%s]", ["a b", "'"], { shell: "bash" })).stdout, "[a b][']");
    for (const input of ["é", Buffer.from("é"), Readable.from(["é"]), new Blob(["é"]).stream()])
      same(await out("cat", { input }), "é");
    same(await out("cat", { stdin: "inherit" }), "typed");
    same(await out("printf '\\201'", { encoding: "cp437" }), "ü");
    same(await out("printf '\\201'", { encoding: "buffer" }), Buffer.from([0o201]));
    same(await out("printf abcd", { maxBuffer: 2, annotations: true, nest: false }), "cd");
    same((await sh("exit 3", { reject: false })).exitCode, 3);
    same((await exec("no-such-program").catch((error) => error)).code, "ENOENT");
    same((await sh("true", { interactive: true })).exitCode, 0);
    same((await sh("exec sleep 600", { timeout: 50, killSignal: "SIGINT" })).signal, "SIGINT");
    const stop = new AbortController();
    const ending = { signal: stop.signal, onLine: () => stop.abort("why"), killAfter: 50, forwardSignals: true };
    same(await sh("trap '' TERM; echo up; sleep 600", ending), "why");
    same(await out("echo hunter22 >&2; echo hunter22", { secret: true }), "hunter22\n");
    for (const realPipes of [false, true]) {
      same(await out("timeout 0.1 cat; echo $?", { stdin: "open", realPipes }), "124\n");
      const numbers = await out("seq 100000", { realPipes, log: false });
      same(numbers.length, 588895);
      const pipe = new PassThrough();
      same((await Promise.all([text(pipe), sh("seq 100000", { stdout: pipe, realPipes })]))[0], numbers);
      same((await sh("echo filed; echo said >&2", { stdout: "file", log: true, realPipes })).stderr, "said\n");
      same(readFileSync("file", "utf8"), "filed\n");
      same((await sh("sleep 20 & echo left", { realPipes })).truncated, true);
    }
    const named = await sh("echo a > /dev/stdout; echo b > /dev/stderr", { realPipes: true });
    same([named.stdout, named.stderr], ["a\n", "b\n"]);
    const [command, ...flags] = JSON.parse(process.env.RUNTIME);
    await exec(command, [...flags, "inner.js"]);
    const ready = "http://app.localhost:" + process.env.PORT;
    await service("Web", () => exec(command, [...flags, "server.js"]), { ready });
  }, { renderer });
  const logs = renderer.events.filter(({ type }) => type === "log").map(({ message }) => message);
  same([logs.includes("filed"), logs.includes("***"), logs.includes("hunter22")], [true, true, false]);
  console.log(renderer.tree());`;

async function unusedPort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

describe.each([
  ["node@22", "node", []],
  ["node@24", "node", []],
  ["bun@1", "bun", []],
  ["deno@2", "deno", ["run", "-A"]],
])("%s", (spec, name, flags) => {
  const runtime = consumer();
  const command = join(runtime.folder, "node_modules", ".bin", name);
  const program = (source) => [...flags, project.write("program.js", source)];

  beforeAll(() => {
    runtime.install(spec);
    console.log(`${spec} is ${execFileSync(command, ["--version"], { encoding: "utf8" }).split("\n")[0]}`);
  });

  test("runs every entry point", async () => {
    const result = await piped(program(everything("@tasklight/adapter-")), { command, cwd });
    expect(result, result.stderr).toMatchObject({ code: 0, stdout: EVERYTHING_PRINTS });
  });

  test("draws a tree around console output, takes an answer, and rolls back on Ctrl-C", async () => {
    const source = `
      import { wrap } from "tasklight";
      import { confirm } from "tasklight/prompt";
      await wrap("Outer", async (t) => {
        t.rollback(() => wrap("Undo", () => {}));
        console.log("printed");
        await confirm("Go on?");
        await wrap("Inner", () => new Promise((resolve) => setTimeout(resolve, 1e6)));
      });`;
    const run = inPty(program(source), { command, cwd });
    await run.waitFor("Go on?");
    run.type("y\r");
    await run.waitFor("Inner");
    run.type("\x03");
    const { signal, exitCode } = await run.exited;
    expect(signal ? 128 + signal : exitCode).toBe(130);
    expect((await run.lines()).map(steady)).toEqual([
      ...["printed", "✓ Go on?  yes"],
      ...["⊘ Outer  canceled: Interrupted by SIGINT  T", "  ⊘ Inner  canceled  T", "  ✓ Undo  T"],
    ]);
  });

  test("runs commands with every option", async () => {
    project.write("inner.js", `import { wrap } from "tasklight"; await wrap("Inner", () => {});`);
    project.write(
      "server.js",
      `import http from "node:http"; http.createServer((_, response) => response.end()).listen(process.env.PORT, "127.0.0.1");`,
    );
    const env = { RUNTIME: JSON.stringify([command, ...flags]), PORT: String(await unusedPort()) };
    const result = await piped(program(EVERY_OPTION), { command, cwd, env, input: "typed" });
    expect(result, result.stderr).toMatchObject({
      code: 0,
      stdout: "Options: succeeded\n  Inner: succeeded\n  Web: succeeded (stopped)\n",
    });
  });

  test.each(Object.keys(SHAPES))("leaves no process, however a command ends: %s", (shape) =>
    checkShape(shape, [command, ...flags], join(cwd, "node_modules")),
  );

  test("passes a command's output and status on under tasklight run", async () => {
    const cli = "node_modules/@tasklight/cli/dist/tasklight.js";
    const args = [...flags, cli, "run", "--", "sh", "-c", "echo data; echo said > /dev/stderr; exit 3"];
    const { stdout, stderr, code } = await piped(args, { command, cwd });
    expect([stdout, stderr, code]).toEqual(["data\n", expect.stringContaining("said"), 3]);
  });

  test("loses no line to process.exit", async () => {
    const source = `import { wrap } from "tasklight"; wrap("T", (t) => { for (let i = 0; i < 50000; i++) t.log("line"); process.exit(3); });`;
    const { code, stderr } = await piped(program(source), { command, cwd });
    expect([code, stderr.match(/line\n/g).length]).toEqual([3, 50_000]);
  });
});
