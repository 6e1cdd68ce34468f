import fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, isAbsolute, join, sep } from "node:path";

const READER_POLL_MS = 20;

/** What the last failure left for each path. A later command removes it, so that retries do not pile them up. */
const keptPartials = new Map<string, string>();

/** A file beside the one that `stdout` names, which replaces that one only if the command succeeds. */
export class PartialFile {
  readonly fd: number;
  readonly path: string;
  readonly #target: string;
  /** A rename would part the file from its other hard links, or give it another owner. */
  readonly #needsCopy: boolean = false;

  /** Gives nothing for what cannot be replaced: a device, a pipe, or a descriptor's name such as /dev/stdout. */
  static beside(path: string): PartialFile | undefined {
    if (statOf(path)?.isFile() === false) return undefined;
    const folder = fs.realpathSync.native(dirname(path));
    if (/^\/(proc\/|dev\/fd$)|^\\\\\.\\/.test(folder)) return undefined;
    if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
      return new PartialFile(join(folder, basename(path)));
    const link = fs.readlinkSync(path);
    return PartialFile.beside(isAbsolute(link) ? link : folder + sep + link);
  }

  private constructor(target: string) {
    const old = statOf(target);
    if (old) fs.accessSync(target, fs.constants.W_OK);
    const folder =
      old && !succeeds(() => fs.accessSync(dirname(target), fs.constants.W_OK)) ? tmpdir() : dirname(target);
    const name = `${basename(target).slice(0, 60)}.${Math.random().toString(36).slice(2, 8)}.partial`;
    this.#target = target;
    this.path = join(folder, name);
    this.fd = fs.openSync(this.path, "wx", old ? 0o600 : 0o666);
    if (!old) return;
    const { uid, gid } = fs.fstatSync(this.fd, { bigint: true });
    this.#needsCopy = old.nlink > 1 || old.uid !== uid || old.gid !== gid;
    if (!this.#needsCopy) this.#needsCopy = !succeeds(() => fs.fchmodSync(this.fd, Number(old.mode)));
  }

  /** Call it once the descriptor is closed. A rename also fails for a file that is mounted, or that Windows has open. */
  async replaceTarget(): Promise<void> {
    if (this.#needsCopy || !succeeds(() => fs.renameSync(this.path, this.#target))) {
      const { pipeline } = process.getBuiltinModule("node:stream/promises");
      await pipeline(fs.createReadStream(this.path), fs.createWriteStream(this.#target));
      fs.rmSync(this.path);
    }
    this.#removeEarlier();
  }

  /** For a command that failed. Gives the path, unless the file was empty and so has been removed. */
  keep(): string | undefined {
    if (!statOf(this.path)?.size) {
      succeeds(() => fs.rmSync(this.path));
      return undefined;
    }
    this.#removeEarlier();
    keptPartials.set(this.#target, this.path);
    return this.path;
  }

  #removeEarlier(): void {
    const earlier = keptPartials.get(this.#target);
    keptPartials.delete(this.#target);
    if (earlier && earlier !== this.path) succeeds(() => fs.rmSync(earlier));
  }
}

/** Opens `path` as a shell's `>` does. Gives nothing if it stops being wanted while a named pipe has no reader. */
export async function openInPlace(path: string, isWanted: () => boolean): Promise<number | undefined> {
  let probe: number | undefined;
  // An ordinary open would wait for the reader in a thread that nothing can stop, and that the process's exit waits for.
  while (probe === undefined && statOf(path)?.isFIFO()) {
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

/** A plain stat of a pipe makes Node stop following symlinks for the next import. */
function statOf(path: string): fs.BigIntStats | undefined {
  return fs.statSync(path, { bigint: true, throwIfNoEntry: false });
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}
