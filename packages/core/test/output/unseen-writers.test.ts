import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { inPty } from "../../../../test-support/processes.ts";
import { program } from "../support.ts";

const resolve = (name) => JSON.stringify(createRequire(import.meta.url).resolve(name));
const count = (text, part) => text.split(part).length - 1;

/** Prints three records with `print`, with a frame of a live task between each two. */
async function beside(setUp, print, late = "") {
  const run = inPty(
    program(`import { execFileSync } from "node:child_process"; import { createRequire } from "node:module";
      const require = createRequire(import.meta.url);
      ${setUp};
      await wrap("Import the customer records", async () => {
        ${late};
        for (const record of ["rec1", "rec2", "rec3"]) await wrap("Step", () => { ${print}; });
      });`),
  );
  expect((await run.exited).exitCode).toBe(0);
  const text = await run.text();
  expect(
    ["rec1", "rec2", "rec3", "✓ Import"].map((part) => count(text, part)),
    text,
  ).toEqual([1, 1, 1, 1]);
  return text;
}

test.each([
  [
    "pino",
    `const log = require(${resolve("pino")})(require(${resolve("pino")}).destination({ sync: true }))`,
    "log.error(record)",
  ],
  ["a write to the descriptor", "", `fs.writeSync(1, record + "\\n")`],
  ["an unfinished write to the descriptor", "", "fs.writeSync(1, record)"],
  [
    "a write bound before the task",
    "const write = process.stderr.write.bind(process.stderr)",
    `write(record + "\\n")`,
  ],
  ["a child with inherited stdio", "", `execFileSync("echo", ["a\\nb\\n" + record], { stdio: "inherit" })`],
  [
    "a second Tasklight process",
    "",
    `execFileSync(process.execPath, ["-e", 'require("tasklight").wrap(process.argv[1], () => {})', record], { stdio: "inherit" })`,
  ],
])("the lines of %s stay on screen, once", async (_name, setUp, print) => void (await beside(setUp, print)));

test.each(["before", "after"])(
  "with consola's wrapAll %s us, lines survive and frames go round it",
  async (when) => {
    const wrapAll = `require(${resolve("consola")}).createConsola({ level: 3, reporters: [{
    log: ({ args }) => process.stdout.__write("[consola] " + args.join(" ") + "\\n") }] }).wrapAll()`;
    const print = `record === "rec1" ? console.log(record) : process.stderr.write(record)`;
    const text = await (when === "before" ? beside(wrapAll, print) : beside("", print, wrapAll));
    expect(count(text, "[consola]")).toBe(3);
  },
);

test("a password prompt on /dev/tty stays visible while the rows turn", async () => {
  const run = inPty(
    program(`import { spawn } from "node:child_process"; import { once } from "node:events";
      await wrap("Install", () => once(spawn("sh", ["-c", "printf 'Password: ' >/dev/tty; read x </dev/tty"]), "exit"));`),
  );
  await run.waitFor(/^Password:\n. Install {2}1\.\ds/);
  run.type("x\r");
  await run.exited;
  expect(await run.text()).toMatch(/^Password: x\n✓ Install/);
});

describe.each([
  ["with /proc", ""],
  [
    "without /proc",
    `const { readFileSync } = fs; fs.readFileSync = (path, ...rest) => readFileSync(String(path).replace(/^.proc/, "/none"), ...rest);`,
  ],
])("a job in the background, %s", (_name, setUp) => {
  test.each(["&", "bg"])("prints results as lines and draws again after fg (%s)", async (how) => {
    const source = program(`${setUp}
      const slow = wrap("Slow", forever);
      process.on("SIGUSR2", () => wrap("Quick", () => sleep(200), { detached: true }));
      console.log("ready");
      await slow;`).at(-1);
    const run = inPty(["--norc", "-i"], {
      command: "bash",
      env: { PS1: "$ ", SOURCE: source, NODE: process.execPath },
    });
    run.type(`"$NODE" --input-type=module -e "$SOURCE" ${how === "&" ? "&" : ""}\r`);
    await run.waitFor("ready");
    if (how === "bg") {
      await run.waitFor("Slow");
      run.type("\x1a");
      await run.waitFor("Stopped");
      run.type("bg\r");
    }
    run.type("kill -USR2 %1\r");
    await run.waitFor("✓ Quick");
    expect(await run.text()).not.toContain("Slow");
    run.type("fg\r");
    await run.waitFor(/. Slow/);
    run.type("\x03");
    await run.waitFor("canceled");
    expect(count(await run.text(), "Quick")).toBe(1);
  });
});
