import { cleanLine } from "../../base/text/clean.js";
import type { CiData } from "./data.js";

const MAX_LENGTH = 2000;

/** The commit and the run, as far as the CI system's variables give them. */
export function currentCiRun(): CiData {
  const { commit, commitUrl, branch, runUrl } = fromEnvironment(process.env);
  return {
    commit: plain(commit),
    commitUrl: webUrl(commitUrl),
    branch: plain(branch),
    runUrl: webUrl(runUrl),
  };
}

function fromEnvironment(env: NodeJS.ProcessEnv): CiData {
  if (env.GITHUB_SHA) {
    const repository = joined(env.GITHUB_SERVER_URL, "/", env.GITHUB_REPOSITORY);
    return {
      commit: env.GITHUB_SHA,
      commitUrl: joined(repository, "/commit/", env.GITHUB_SHA),
      branch: env.GITHUB_HEAD_REF || env.GITHUB_REF_NAME,
      runUrl: joined(repository, "/actions/runs/", env.GITHUB_RUN_ID),
    };
  }
  if (env.GITLAB_CI) {
    return {
      commit: env.CI_COMMIT_SHA,
      commitUrl: joined(env.CI_PROJECT_URL, "/-/commit/", env.CI_COMMIT_SHA),
      branch: env.CI_COMMIT_REF_NAME,
      runUrl: env.CI_JOB_URL || env.CI_PIPELINE_URL,
    };
  }
  if (env.TF_BUILD) {
    const project = joined(env.SYSTEM_COLLECTIONURI, env.SYSTEM_TEAMPROJECT);
    return {
      commit: env.BUILD_SOURCEVERSION,
      branch: env.BUILD_SOURCEBRANCH?.replace(/^refs\/heads\//, ""),
      runUrl: joined(project, "/_build/results?buildId=", env.BUILD_BUILDID),
    };
  }
  if (env.CIRCLECI)
    return { commit: env.CIRCLE_SHA1, branch: env.CIRCLE_BRANCH, runUrl: env.CIRCLE_BUILD_URL };
  if (env.BUILDKITE)
    return { commit: env.BUILDKITE_COMMIT, branch: env.BUILDKITE_BRANCH, runUrl: env.BUILDKITE_BUILD_URL };
  if (env.JENKINS_URL) return { commit: env.GIT_COMMIT, branch: env.GIT_BRANCH, runUrl: env.BUILD_URL };
  return {};
}

/** Nothing if a part is missing. */
function joined(...parts: (string | undefined)[]): string | undefined {
  return parts.every(Boolean) ? parts.join("") : undefined;
}

function plain(text: string | undefined): string | undefined {
  return text ? cleanLine(text, false).slice(0, MAX_LENGTH) : undefined;
}

/** The page is published, so a link loses any credentials. */
function webUrl(text: string | undefined): string | undefined {
  if (!text || !/^https?:/.test(text) || !URL.canParse(text)) return undefined;
  return plain(Object.assign(new URL(text), { username: "", password: "" }).href);
}
