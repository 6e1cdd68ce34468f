import type { CiSyntax } from "./folding.js";

export function azure(): CiSyntax {
  return {
    open: (title) => `##[group]${title}\n`,
    close: () => "##[endgroup]\n",
    annotation: (level, title, message) =>
      `##vso[task.logissue type=${level}]${escapeData(`${title}: ${message}`)}\n`,
  };
}

export function escapeData(text: string): string {
  return text.replaceAll("%", "%AZP25").replace(/[\r\n]/g, encodeURIComponent);
}

export function escapeProperty(text: string): string {
  return escapeData(text).replace(/[;\]]/g, encodeURIComponent);
}
