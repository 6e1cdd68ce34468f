import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { examples, piped, root } from "./processes.ts";

/** Those that the published `tasklight` holds. Core bundles the page. */
export const packageFolders = readdirSync(join(root, "packages")).filter((name) => name !== "report-page");
export const tool = (name) => join(root, "node_modules", ".bin", name);

/** The variables with which a program can reach the registry. */
const ONLINE = { NODE_EXTRA_CA_CERTS: process.env.TASKLIGHT_TEST_CA_CERTS };

/** Runs a command to its end, and gives its output. */
export const run = (command, args, cwd) =>
  execFileSync(command, args, { cwd, env: { ...process.env, ...ONLINE }, stdio: "pipe", encoding: "utf8" });

function pack(source, tarball) {
  // The root's `prepare` would rewrite the files that other tests are running.
  run(tool("pnpm"), ["pack", "--config.ignore-scripts=true", "--out", tarball], source);
  return tarball;
}

/** An empty project outside the checkout, removed after the file's tests. */
export function consumer() {
  const folder = mkdtempSync(join(tmpdir(), "tasklight-consumer-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');

  return {
    folder,
    /** Packs one of `packageFolders`, and gives the tarball's path. */
    pack: (name) => pack(join(root, "packages", name), join(folder, `${name}.tgz`)),
    /** Packs the root, which is the published `tasklight`. */
    packRoot: () => pack(root, join(folder, "tasklight.tgz")),
    install(...specs) {
      run("npm", ["install", "--no-audit", "--no-fund", "--legacy-peer-deps", ...specs], folder);
    },
    installWithPnpm(...specs) {
      // It fails if a package has a build script.
      run(tool("pnpm"), ["add", "--config.strict-dep-builds=true", ...specs], folder);
    },
    /** Lends it packages that the checkout has installed already. */
    lend(...names) {
      for (const name of names) {
        const target = join(folder, "node_modules", name);
        mkdirSync(dirname(target), { recursive: true });
        const source = [examples, root].map((lender) => join(lender, "node_modules", name)).find(existsSync);
        symlinkSync(realpathSync(source), target, "junction");
      }
    },
    write(name, source) {
      writeFileSync(join(folder, name), source);
      return name;
    },
    /** Type-checks files as a strict project would, and gives what the compiler printed. */
    async typeErrors(...files) {
      const options = "--noEmit --strict --module nodenext --target es2022".split(" ");
      return (await piped([...options, ...files], { command: tool("tsc"), cwd: folder })).stdout;
    },
    /** The same with the oldest TypeScript that is supported, at its strictest about optional properties. */
    async oldestTypeErrors(...files) {
      const tsc = join(root, "node_modules/typescript-oldest/bin/tsc");
      const options = "--noEmit --strict --exactOptionalPropertyTypes --module node16 --target es2022".split(
        " ",
      );
      const { stdout, stderr } = await piped([tsc, ...options, ...files], { cwd: folder });
      return stdout + stderr;
    },
    /** The same under `"module": "commonjs"`, with which TypeScript 5 ignores a package's `exports`. */
    async commonJsTypeErrors(...files) {
      const tsc = join(root, "node_modules/typescript-5/bin/tsc");
      const options = "--noEmit --strict --esModuleInterop --module commonjs --target es2022".split(" ");
      const { stdout, stderr } = await piped([tsc, ...options, ...files], { cwd: folder });
      return stdout + stderr;
    },
  };
}

/** TypeScript that names each of `entries`, and so compiles only if all their types are found. */
export const reexports = (entries) =>
  entries.map((name, index) => `export * as entry${index} from "${name}";`).join("\n");

export const PEERS = ["@types/node", "bullmq", "commander", "@opentelemetry/api"];

/** A program that uses every entry point, and is valid as JavaScript and as TypeScript. */
export const everything = (adapter) => `
import { createServer } from "node:http";
import { Command } from "commander";
import { group, wrap } from "tasklight";
import { log } from "tasklight/log";
import { confirm } from "tasklight/prompt";
import { timings } from "tasklight/report";
import { resumable } from "tasklight/resume";
import { recorder } from "tasklight/testing";
import { themes } from "tasklight/themes";
import { link, linked } from "tasklight/threads";
import { connect, processor } from "${adapter}bullmq";
import { action, addOutputOptions } from "${adapter}commander";
import { exec } from "${adapter}exec";
import { follow, handler } from "${adapter}http";
import { otel } from "${adapter}otel";

const seen = recorder();
const server = createServer(handler("Remote", () => 42, { stream: true, mode: "quiet" }));
await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(0)));
const { port } = JSON.parse(JSON.stringify(server.address()));

const program = new Command();
addOutputOptions(program);
const body = async () => {
  const [echo] = await group().map(["日本"], String, (_t, word) => exec("echo", [word]));
  const answer = await wrap("Ask", () => confirm("Sure?", { interactive: false, default: true }), { spinner: "moon" });
  const remote = await follow(await fetch("http://127.0.0.1:" + port));
  log.info(echo?.stdout.trim(), answer, remote, themes.length);
  log.info(await linked(link(), () => typeof connect), processor(() => {}).length);
};
program.action(action("All", body, { plugins: [seen, otel(), timings()] }));
await resumable("all", () => program.parseAsync([], { from: "user" }));
server.close();
server.closeAllConnections();
console.log(seen.tree());
`;

export const EVERYTHING_PRINTS =
  "ℹ 日本 true 42 32\nℹ function 3\nAll: succeeded\n  日本: succeeded\n  Ask: succeeded\n  Remote: succeeded\n";
