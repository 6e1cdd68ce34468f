import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { piped } from "../../../test-support/processes.ts";
import { exec } from "../src/index.ts";
import { maskFilter } from "../src/output/ci-commands.ts";
import { inTask, program, runProgram, runShell } from "./support.ts";

// A secret lasts as long as the process, so each test has its own.
describe("an ::add-mask:: line", () => {
  test.each([
    ["stdout", "", "first-secret"],
    ["stderr", ">&2", "second-secret"],
  ])(
    "on %s is not logged and masks its value, but is returned and given to onLine",
    async (stream, redirect, value) => {
      const heard = [];
      const task = runShell(`{ echo ::add-mask::${value}; echo is ${value}; } ${redirect}`, {
        onLine: (line) => heard.push(line),
      });
      expect((await task).value[stream]).toBe(`::add-mask::${value}\nis ${value}\n`);
      expect(heard).toEqual([`::add-mask::${value}`, `is ${value}`]);
      expect(task.logs()).toEqual(["is ***"]);
    },
  );

  test("counts under log: false, and with no newline, for what is logged later", async () => {
    const task = inTask(async (t) => {
      await exec("printf", ["::add-mask::third-secret"], { log: false });
      t.log("is third-secret");
    });
    await task;
    expect(task.logs()).toEqual(["is ***"]);
  });

  test("masks the other stream, even if that is read first", async () => {
    const { stderr } = await piped(
      program(`
        import { existsSync, mkdtempSync, rmSync } from "node:fs";
        import { tmpdir } from "node:os";
        const cwd = mkdtempSync(tmpdir() + "/tasklight-test-");
        await wrap("Login", () => {
          const running = exec("echo early >&2; echo ::add-mask::$WORD; echo is $WORD >&2; touch done", { shell: true, cwd });
          while (!existsSync(cwd + "/done"));
          return running;
        });
        rmSync(cwd, { recursive: true });`),
      { env: { WORD: "fourth-secret" } },
    );
    expect(stderr).toContain("is ***");
    expect(stderr).not.toContain("fourth-secret");
  });

  test("masks the command's own tasks", async () => {
    const task = runProgram(
      `console.log("::add-mask::fifth-secret"); await wrap("Inner", (t) => t.log("is fifth-secret"))`,
    );
    await task;
    expect(task.logs()).toEqual(["is ***"]);
  });

  test.each([true, false])("masks a value that a long line's cut would halve (log: %s)", async (log) => {
    const value = `sixth${log}${"-secret".repeat(20)}`;
    const input = `::add-mask::${value}\n${"x".repeat(65_450)}${value}${"y".repeat(999)}\n`;
    const task = runShell("cat >&2; exit 1", { input, log });
    await task;
    expect(task.logs()).toEqual([expect.stringMatching(/^x+\*\*\*y* \.\.\. \[\d+ characters cut\]$/)]);
  });

  test("shows no part of its value on a redrawn line that is split between chunks", async () => {
    const task = runShell(
      `printf '::add-mask::seventh-secret\\r'; sleep 0.1; printf '\\n\\ris seventh-se'; sleep 0.1; echo cret`,
    );
    await task;
    expect(JSON.stringify([task.eventsOf("progress"), task.logs()])).not.toContain("seventh");
    expect(task.logs().join()).toContain("is ***");
  });
});

test("requests are found, and nothing else is lost, wherever the chunks end", () => {
  const lines = [
    ["plain\n"],
    ["\n"],
    ["  \n"],
    ["::add-mas\n"],
    ["::warning::kept\r\n"],
    ["10%\r20%\r"],
    ["said ::add-mask::midway\n"],
    ["::add-mask::one\n", "one"],
    [" \t::ADD-MASK::two \r\n", "two"],
    ["::add-mask::a%0Ab%250A\n", "a\nb%0A", "a%0Ab%250A"],
    ["## heading ###\n"],
    ["##vso[task.setvariable variable=a;issecret=false]kept\n"],
    ["##[add-mask]three\n", "three"],
    ["##vso[task.setsecret]four%AZP25\n", "four%", "four%AZP25"],
    ["##vso[task.setvariable variable=a;isSecret=True;]five\r\n", "five"],
  ];
  const endings = [[""], ["  "], ["::add"], ["::add-mask::last", "last"]];
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...lines)),
      fc.constantFrom(...endings),
      fc.integer({ min: 1, max: 40 }),
      (body, ending, step) => {
        const parts = [...body, ending];
        const text = parts.map(([line]) => line).join("");
        const found = { secrets: [], passed: "" };
        const write = (chunk) => {
          found.passed += chunk;
        };
        const filter = maskFilter((_command, values) => found.secrets.push(...values), {
          write,
          end() {},
        });
        for (let at = 0; at < text.length; at += step) filter.write(text.slice(at, at + step));
        filter.end();
        expect(found).toEqual({
          secrets: parts.flatMap(([, ...secrets]) => secrets),
          passed: parts.filter((part) => part.length === 1).join(""),
        });
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});
