import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { consumer, EVERYTHING_PRINTS, everything, packageFolders } from "../../test-support/consumer.ts";
import { steady } from "../../test-support/emulator.ts";
import { inPty, piped } from "../../test-support/processes.ts";

const project = consumer();
const cwd = project.folder;

const PEERS = ["commander@14", "@opentelemetry/api@1", "bullmq@6"];

beforeAll(() => project.install(...packageFolders.map(project.pack), ...PEERS));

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
      ...["printed", "? Go on? (y/n) y"],
      ...["⊘ Outer  canceled: Interrupted by SIGINT  T", "  ⊘ Inner  canceled  T", "  ✓ Undo  T"],
    ]);
  });

  test("loses no line to process.exit", async () => {
    const source = `import { wrap } from "tasklight"; wrap("T", (t) => { for (let i = 0; i < 50000; i++) t.log("line"); process.exit(3); });`;
    const { code, stderr } = await piped(program(source), { command, cwd });
    expect([code, stderr.match(/line\n/g).length]).toEqual([3, 50_000]);
  });
});
