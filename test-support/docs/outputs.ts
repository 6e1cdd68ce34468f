// Runs a page from top to bottom in one folder, as a reader would. CONTRIBUTING.md describes the blocks.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "rolldown/utils";
import { expect, vi } from "vitest";
import { steady } from "../emulator.ts";
import { inPty, piped } from "../processes.ts";
import { fixtures } from "./fixtures.ts";
import { blocksOf, isOutput, isSnippet, read } from "./pages.ts";

const UNNAMED = "snippet.mjs";
const QUIET_NPM = {
  // npm 11 warns of each setting on the machine that it does not know.
  npm_config_loglevel: "error",
  npm_config_offline: "true",
  npm_config_progress: "false",
  npm_config_update_notifier: "false",
};
const PRELOAD = new URL("preload.mjs", import.meta.url);

/** The page, with what each output block's command prints now. A block that differs only in its times is kept. */
export async function withFreshOutput(page, folder, { redisPort = 0 } = {}) {
  mkdirSync(folder, { recursive: true });
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  };
  fixtures[page]?.(write);

  const source = read(page);
  let fresh = "";
  let copied = 0;
  for (const block of blocksOf(page)) {
    if (isSnippet(block))
      write(block.file ?? UNNAMED, javaScriptOf(block).replaceAll("port: 6379", `port: ${redisPort}`));
    if (block.role === "setup")
      execFileSync("bash", ["-ec", block.text], {
        cwd: folder,
        stdio: "pipe",
        env: { ...process.env, ...QUIET_NPM },
      });
    if (!isOutput(block)) continue;
    const printed = await run(block, folder);
    if (steadier(printed) === steadier(block.text)) continue;
    fresh += source.slice(copied, block.start) + printed;
    copied = block.end;
  }
  return fresh + source.slice(copied);
}

const javaScriptOf = ({ language, text }) =>
  language === "ts" ? transformSync("snippet.ts", text).code : text;

const steadier = (text) =>
  steady(text)
    .replace(/"(pid|run|time|elapsedMs)":[^,}]+/g, '"$1":N')
    // A row that is still running shows its time only once that is long enough.
    .replace(/^( *\* .*) {2}T$/gm, "$1");

async function run({ text, options: { status = 0, keys = [], at, server, worker, request } }, folder) {
  const [prompt = "", command = `exec node ${UNNAMED}`] = /^\$ (.*)\n/.exec(text) ?? [];
  const gate = join(folder, ".gate");
  const portFile = join(folder, ".port");
  for (const path of [gate, portFile]) rmSync(path, { force: true });
  const env = {
    NODE_OPTIONS: `--import=${PRELOAD}`,
    TASKLIGHT_TEST_GATE: gate,
    TASKLIGHT_TEST_PORT_FILE: portFile,
    ...QUIET_NPM,
  };
  const port = () => vi.waitFor(() => readFileSync(portFile, "utf8"), { timeout: 20_000, interval: 5 });

  if (worker) piped([worker], { cwd: folder, env });
  if (server) {
    piped([server], { cwd: folder, env });
    await port();
  }
  const terminal = inPty(["-o", "pipefail", "-c", command], {
    command: "bash",
    cwd: folder,
    columns: 100,
    rows: 30,
    env,
  });
  if (request) {
    await (await fetch(`http://127.0.0.1:${await port()}${request}`)).text();
    await terminal.waitFor(/^✓/);
    terminal.child.kill("SIGTERM");
  }
  for (const [cue, typed] of keys) {
    await terminal.waitFor(cue);
    terminal.type(typed);
  }
  if (at) await terminal.waitFor(at);
  const live = at && (await terminal.text());
  writeFileSync(gate, "");

  const { exitCode, signal } = await terminal.exited;
  // The terminal's echo of Ctrl-C stays or not, as the next frame happens to fall.
  const final = (await terminal.text()).replace(/\^C\n?/g, "");
  expect(signal ? 128 + signal : exitCode, `The status of ${command}, which printed:\n${final}`).toBe(status);
  return `${prompt}${live || final}\n`;
}
