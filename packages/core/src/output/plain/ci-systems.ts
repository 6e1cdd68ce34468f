export type Level = "warning" | "error";

/** A GitHub step shows no more than this of each level. */
const MAX_ANNOTATIONS = 10;
/** GitLab looks for exactly these bytes, and the `eraseEndLine` of ansi-escapes has no 0. */
const ERASE = "\x1b[0K";

/** The commands of one CI system. */
export interface CiSyntax {
  matchesProblems?: boolean;
  open(title: string, time: number): string;
  close(time: number): string;
  annotation?(level: Level, title: string, message: string): string;
}

/** Each system's syntax, and the variable that tells it. */
export const CI_SYSTEMS = {
  github: { variable: "GITHUB_ACTIONS", syntax: github },
  gitlab: { variable: "GITLAB_CI", syntax: gitlab },
  azure: { variable: "TF_BUILD", syntax: azure },
};

function github(): CiSyntax {
  const counts = { warning: 0, error: 0 };
  return {
    matchesProblems: true,
    open: (title) => `::group::${escapeGithubData(title)}\n`,
    close: () => "::endgroup::\n",
    annotation: (level, title, message) =>
      counts[level]++ < MAX_ANNOTATIONS
        ? `::${level} title=${escapeGithubProperty(title)}::${escapeGithubData(message)}\n`
        : "",
  };
}

export function escapeGithubData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

export function escapeGithubProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}

function gitlab(): CiSyntax {
  let sections = 0;
  // A name must be unique in the job, which may run many programs.
  const marker = (kind: string, time: number): string =>
    `${ERASE}section_${kind}:${Math.floor(time / 1000)}:tasklight_${process.pid}_${sections}`;
  return {
    open(title, time) {
      sections++;
      return `${marker("start", time)}[collapsed=true]\r${ERASE}${title}\n`;
    },
    close: (time) => `${marker("end", time)}\r${ERASE}\n`,
  };
}

function azure(): CiSyntax {
  return {
    open: (title) => `##[group]${title}\n`,
    close: () => "##[endgroup]\n",
    annotation: (level, title, message) =>
      `##vso[task.logissue type=${level}]${escapeAzureData(`${title}: ${message}`)}\n`,
  };
}

export function escapeAzureData(text: string): string {
  return text.replaceAll("%", "%AZP25").replace(/[\r\n]/g, encodeURIComponent);
}
