// Real work for the examples to show, with no set-up and nothing left behind.
import { pbkdf2 } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Task } from "tasklight";

/** Stretches a key, which keeps a core busy for some tens of milliseconds. */
export async function deriveKey(secret: string, rounds = 150_000): Promise<string> {
  const key = await promisify(pbkdf2)(secret, "example salt", rounds, 8, "sha256");
  return key.toString("hex");
}

/** A folder that is removed when the task ends, however it ends. */
export async function scratchFolder(task: Task): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "tasklight-example-"));
  task.defer(() => rm(folder, { recursive: true, force: true }));
  return folder;
}
