// Loaded into every program that the docs' test runs.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { Server } from "node:net";
import timers from "node:timers/promises";

const { TASKLIGHT_TEST_GATE: gate, TASKLIGHT_TEST_PORT_FILE: portFile } = process.env;

// Snippets sleep in place of real work. No sleep ends before the gate file exists, so that the test can look at the
// live rows or press a key without racing the program.
const sleep = timers.setTimeout;
timers.setTimeout = async (ms, value, options) => {
  await sleep(ms, undefined, options);
  while (!existsSync(gate)) await sleep(10, undefined, options);
  return value;
};
syncBuiltinESMExports();

// The docs' port 3000 may be someone else's, so a free one stands in for it, for the server and for its client.
const { listen } = Server.prototype;
Server.prototype.listen = function (port, ...rest) {
  if (port !== 3000) return listen.call(this, port, ...rest);
  return listen.call(this, 0, ...rest).once("listening", () => {
    writeFileSync(`${portFile}.new`, `${this.address().port}`);
    renameSync(`${portFile}.new`, portFile);
  });
};

const { fetch } = globalThis;
globalThis.fetch = (url, options) =>
  fetch(
    `${url}`.replace(/:3000\b/, () => `:${readFileSync(portFile, "utf8")}`),
    options,
  );
