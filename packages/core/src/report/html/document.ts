import { policy, script, style } from "tasklight-report-page";
import { cleanLine } from "../../base/text/clean.js";
import { NO_RESULT, VERDICT_WORDS } from "../results.js";
import { escapeMarkup, exitText, ownError, progressReached, totalsSentence } from "../text.js";
import type { Timeline } from "../timeline.js";
import { toJson } from "./abridged-list.js";
import { currentCiRun } from "./ci-run.js";
import { concurrencyOf } from "./concurrency.js";
import type { RunData } from "./data.js";
import { tasksJson } from "./size-limit.js";
import { paragraph, shortTitle } from "./task-data.js";

const PLAIN_FAILURES = 10;
const PLAIN_LENGTH = 2000;

export function reportDocument(timeline: Timeline): string {
  const { verdict, totals, start, end } = timeline;
  const title = titleOf(timeline);
  const exit = exitText(timeline);
  const run: Omit<RunData, "tasks"> = {
    title,
    verdict,
    exit: exit && { reason: exit.reason.slice(0, PLAIN_LENGTH), error: paragraph(exit.error) },
    startedAt: start,
    ms: end - start,
    totals,
    concurrency: concurrencyOf(timeline),
    ci: currentCiRun(),
  };
  const data = `${toJson(run).slice(0, -1)},"tasks":[${tasksJson(timeline).join(",")}]}`;
  const heading = `${title}: ${verdict === "unknown" ? VERDICT_WORDS.unknown : verdict}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(heading)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>${plainSummary(timeline, heading, run.exit)}</noscript>
<script type="application/json" id="run">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}

function titleOf({ roots }: Timeline): string {
  const titles = roots.slice(0, 3).map(shortTitle);
  if (roots.length > titles.length) return `${titles[0]} and others`;
  return roots.length > 0 ? titles.join(", ") : "Tasks";
}

/** For a viewer that runs no scripts. */
function plainSummary(timeline: Timeline, heading: string, exit: RunData["exit"]): string {
  const explaining = timeline.tasks.filter(({ result, evidence }) => result === "failed" || evidence);
  const failures = explaining.slice(0, PLAIN_FAILURES).map((task) => {
    const lines = task.lastLines.map((line) => cleanLine(line, false));
    return [task.title, ownError(task), paragraph(task.finish.hint), progressReached(task), ...lines];
  });
  const blocks = [...(exit ? [[exit.reason, exit.error]] : []), ...failures].map((lines) => {
    const text = lines.filter(Boolean).join("\n");
    return `<pre>${escapeMarkup(text.length > PLAIN_LENGTH ? `${text.slice(0, PLAIN_LENGTH)}…` : text)}</pre>`;
  });
  const facts = timeline.verdict === "unknown" ? NO_RESULT : totalsSentence(timeline);
  return `<main><h1>${escapeMarkup(heading)}</h1><p>${facts} The full report needs JavaScript.</p>${blocks.join("")}</main>`;
}
