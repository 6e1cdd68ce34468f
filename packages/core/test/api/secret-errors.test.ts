import { expect, test } from "vitest";
import { piped } from "../../../../test-support/processes.ts";
import { group, secret, service, wrap } from "../../src/index.ts";
import { program } from "../support.ts";

const TOKEN = "not-a-real-token-41";

test.each([
  ["a task's error", `await wrap("Log in", () => { throw new Error("refused: " + process.env.MY_TOKEN); });`],
  ["a thrown string", `await wrap("Log in", () => { throw "refused: " + process.env.MY_TOKEN; });`],
  [
    "a frozen error's property, outside any task",
    `throw Object.freeze(Object.assign(new Error("no"), { config: { why: "refused: " + secret(process.env.MY_TOKEN) } }));`,
  ],
])("without main, Node's last words mask %s", async (_what, source) => {
  const atExit = `process.on("exit", (code) => console.log("exit", code));`;
  const { code, stdout, stderr } = await piped(program(atExit + source), { env: { MY_TOKEN: TOKEN } });
  expect([code, stdout, stderr.includes(TOKEN)]).toEqual([1, "exit 1\n", false]);
  expect(stderr).toMatch(/^(Error: | {2}config.*)?refused: \*\*\*/m);
});

test("a program's own handler gets the real error, and the process goes on", async () => {
  const source = `
    process.on("uncaughtException", (error) => console.log(error.message));
    setImmediate(() => { throw new Error(secret("${TOKEN}")); });`;
  expect(await piped(program(source))).toMatchObject({ code: 0, stdout: `${TOKEN}\n`, stderr: "" });
});

test.each([
  [() => wrap("A", TOKEN), "got a string of 19 characters"],
  [() => wrap("A", () => {}, { token: "hunter2" }), 'Invalid option "token"'],
  [() => wrap("A", () => {}, { mode: TOKEN }), "got a string of 19 characters"],
  [() => wrap({ password: "hunter2" }, () => {}), "got an object"],
  [() => wrap("A", () => {}, ["--password", "hunter2"]), "got an array"],
  [() => group().map(Promise.resolve(TOKEN), String, () => {}), "got a promise"],
  [() => service("A", () => {}, { ready: "db://app:hunter2@db" }), "Invalid ready"],
  [() => secret(Buffer.from(TOKEN)), "got an object"],
  [() => wrap("A", () => {}, { mode: "verbos" }), "got 'verbos'"],
  [() => wrap("A", () => {}, { spinner: "simpleDotsScroling" }), "got 'simpleDotsScroling'"],
])("an error about an argument quotes only what cannot be a secret: %s", (call, message) => {
  expect(call).toThrow(message);
  expect(call).not.toThrow(/hunter2|real-token/);
});

test("a secret that is too long to search for is refused", () => {
  expect(() => secret("x".repeat(2 ** 18 + 1))).toThrow(/at most 262144 characters, got 262145/);
});
