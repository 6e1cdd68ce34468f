// The Windows paths, taken here by changing `process.platform`. The extended tests run them under Wine.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { piped, tempFolder } from "../../../test-support/processes.ts";
import { program } from "./support.ts";

const AS_WINDOWS = `Object.defineProperty(process, "platform", { value: "win32" });`;

/** A Windows folder whose taskkill notes its arguments, and kills only once the file `go` exists. */
function systemRoot() {
  const root = tempFolder();
  mkdirSync(join(root, "System32"));
  const source = `#!/bin/sh\ncd "$SystemRoot"; echo "$@" >> calls; until [ -e go ]; do sleep 0.01; done; kill -KILL $2\n`;
  writeFileSync(join(root, "System32", "taskkill.exe"), source, { mode: 0o755 });
  return root;
}

const STAYS = "echo $$; exec sleep 600";

test("a shell script's exit code of 1 is not taken for a missing program", async () => {
  const call = `exec("exit 1", { shell: "/bin/sh", reject: false })`;
  expect((await piped(program(`${AS_WINDOWS} console.log((await ${call}).exitCode)`))).stdout).toBe("1\n");
});

test("the event loop turns while taskkill runs", async () => {
  const SystemRoot = systemRoot();
  const { stdout } = await piped(
    program(`${AS_WINDOWS}
      import { writeFileSync } from "node:fs";
      const onLine = (pid) => {
        console.log(pid);
        setTimeout(() => writeFileSync(process.env.SystemRoot + "/go", ""));
        throw new Error("Enough");
      };
      await exec("${STAYS}", { shell: "/bin/sh", onLine }).catch(() => {});`),
    { env: { SystemRoot } },
  );
  expect(readFileSync(join(SystemRoot, "calls"), "utf8")).toBe(`/pid ${stdout.trim()} /t /f\n`);
});

test("process.exit waits for taskkill", async () => {
  const SystemRoot = systemRoot();
  writeFileSync(join(SystemRoot, "go"), "");
  const call = `exec("${STAYS}", { shell: "/bin/sh", onLine: (pid) => { console.log(pid); process.exit() } })`;
  const { stdout } = await piped(program(`${AS_WINDOWS} await ${call}`), { env: { SystemRoot } });
  expect(readFileSync(join(SystemRoot, "calls"), "utf8")).toBe(`/pid ${stdout.trim()} /t /f\n`);
});
