import { expect, test } from "vitest";
import { exec } from "../src/index.ts";

test.each([
  [{ cancelSignal: new AbortController().signal }, /^Invalid option "cancelSignal": use "signal"$/],
  [{ forceKillAfterDelay: 100 }, /use "killAfter"/],
  [{ stdio: "inherit" }, /interactive: true/],
  [{ inputFile: "dump.sql" }, /createReadStream/],
  [{ maxBufer: 1 }, /did you mean "maxBuffer"/],
  [{ ipcInput: 1 }, /expected only the options cwd, /],
])("%o names what to use", (options, advice) => {
  expect(() => exec("true", options)).toThrow(TypeError);
  expect(() => exec("true", options)).toThrow(advice);
});
