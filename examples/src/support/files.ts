import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";

export interface SourceFile {
  path: string;
  size: number;
}

/** Every file under `path`. Links are not followed, and what cannot be read goes to `onError`. */
export async function* filesUnder(
  path: string,
  onError: (error: unknown) => void,
): AsyncGenerator<SourceFile> {
  const entries = await readdir(path, { withFileTypes: true }).catch(onError);
  const files = (entries ?? []).filter((entry) => entry.isFile()).map((entry) => join(path, entry.name));
  const sizes = await Promise.all(files.map((file) => stat(file).catch(onError)));
  for (const [index, file] of files.entries()) {
    const size = sizes[index]?.size;
    if (size !== undefined) yield { path: file, size };
  }
  for (const entry of entries ?? [])
    if (entry.isDirectory()) yield* filesUnder(join(path, entry.name), onError);
}

export function totalSize(files: SourceFile[]): number {
  return files.reduce((sum, file) => sum + file.size, 0);
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
