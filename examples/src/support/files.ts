import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";

export interface SourceFile {
  path: string;
  size: number;
}

/** Every file under `path`. Links are not followed. */
export async function* filesUnder(path: string): AsyncGenerator<SourceFile> {
  const entries = await readdir(path, { withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile()).map((entry) => join(path, entry.name));
  yield* await Promise.all(files.map(async (file) => ({ path: file, size: (await stat(file)).size })));
  for (const entry of entries) if (entry.isDirectory()) yield* filesUnder(join(path, entry.name));
}

export function totalSize(files: SourceFile[]): number {
  return files.reduce((sum, file) => sum + file.size, 0);
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${Math.round(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
