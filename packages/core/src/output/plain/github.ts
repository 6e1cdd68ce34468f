import type { CiSyntax } from "./folding.js";

/** A step shows no more than this of each level. */
const MAX_ANNOTATIONS = 10;

export function github(): CiSyntax {
  const counts = { warning: 0, error: 0 };
  return {
    matchesProblems: true,
    open: (title) => `::group::${escapeData(title)}\n`,
    close: () => "::endgroup::\n",
    annotation: (level, title, message) =>
      counts[level]++ < MAX_ANNOTATIONS
        ? `::${level} title=${escapeProperty(title)}::${escapeData(message)}\n`
        : "",
  };
}

export function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

export function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}
