import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { attempt, fs, statsOf, succeeds } from "../system.js";

const READER_POLL_MS = 20;

/** What the last failure left for each path. A later command removes it, so that retries do not pile them up. */
const keptPartials = new Map<string, string>();

/** A file beside the one that `stdout` names, which replaces that one only if the command succeeds. */
export interface PartialFile {
  fd: number;
  path: string;
  /** Call it once the descriptor is closed. */
  replaceTarget(): Promise<void>;
  /** For a command that failed. Gives the path, unless the file was empty and so has been removed. */
  keep(): string | undefined;
}

/** Gives nothing for what cannot be replaced: a device, a pipe, or a descriptor's name such as /dev/stdout. */
export function openPartialFile(path: string): PartialFile | undefined {
  if (statsOf(path)?.isFile() === false) return undefined;
  const folder = fs.realpathSync.native(dirname(path));
  if (/^\/(proc\/|dev\/fd$)|^\\\\\.\\/.test(folder)) return undefined;
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
    return openBeside(join(folder, basename(path)));
  const link = fs.readlinkSync(path);
  return openPartialFile(isAbsolute(link) ? link : folder + sep + link);
}

function openBeside(target: string): PartialFile {
  const old = statsOf(target);
  if (old) fs.accessSync(target, fs.constants.W_OK);
  const isFolderLocked = old && !succeeds(() => fs.accessSync(dirname(target), fs.constants.W_OK));
  const name = `${basename(target).slice(0, 60)}.${Math.random().toString(36).slice(2, 8)}.partial`;
  const path = join(isFolderLocked ? tmpdir() : dirname(target), name);
  const fd = fs.openSync(path, "wx", old ? 0o600 : 0o666);
  const { uid, gid } = fs.fstatSync(fd, { bigint: true });
  // A rename would part the file from its other hard links, or give it another owner.
  const wouldDiffer = old && (old.nlink > 1 || old.uid !== uid || old.gid !== gid);
  const needsCopy = wouldDiffer || (old && !succeeds(() => fs.fchmodSync(fd, Number(old.mode))));

  function removeEarlier(): void {
    const earlier = keptPartials.get(target);
    keptPartials.delete(target);
    if (earlier && earlier !== path) attempt(() => fs.rmSync(earlier));
  }

  async function replaceTarget(): Promise<void> {
    // A rename also fails for a file that is mounted, or that Windows has open.
    if (needsCopy || !succeeds(() => fs.renameSync(path, target))) {
      const { pipeline } = process.getBuiltinModule("node:stream/promises");
      await pipeline(fs.createReadStream(path), fs.createWriteStream(target));
      fs.rmSync(path);
    }
    removeEarlier();
  }

  function keep(): string | undefined {
    if (!statsOf(path)?.size) return void attempt(() => fs.rmSync(path));
    removeEarlier();
    keptPartials.set(target, path);
    return path;
  }

  return { fd, path, replaceTarget, keep };
}

/** Opens `path` as a shell's `>` does. Gives nothing if it stops being wanted while a named pipe has no reader. */
export async function openInPlace(path: string, isWanted: () => boolean): Promise<number | undefined> {
  let probe: number | undefined;
  // An ordinary open would wait for the reader in a thread that nothing can stop, and that the process's exit waits for.
  while (probe === undefined && statsOf(path)?.isFIFO()) {
    if (!isWanted()) return undefined;
    try {
      probe = fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_NONBLOCK);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ENXIO") throw error;
      await new Promise((resolve) => setTimeout(resolve, READER_POLL_MS));
    }
  }
  return new Promise((resolve, reject) =>
    fs.open(path, "w", (error, fd) => {
      if (probe !== undefined) fs.closeSync(probe);
      if (error) reject(error);
      else resolve(fd);
    }),
  );
}
