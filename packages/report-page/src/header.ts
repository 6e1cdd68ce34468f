import {
  type CiData,
  counted,
  formatCount,
  formatElapsed,
  RESULT_WORDS,
  twoDigits,
  VERDICT_WORDS,
} from "./core.js";
import { type Child, element } from "./dom.js";
import { icon } from "./icons.js";
import { RESULTS, type Run } from "./run.js";

const SHORT_COMMIT = 7;
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** The run's title, its verdict, where it ran and its totals. */
export function headerView(run: Run): HTMLElement {
  const results = RESULTS.filter((result) => run.totals[result]);
  const shares = results.map((result) => {
    const share = element("span", { class: result });
    share.style.flexGrow = String(run.totals[result]);
    return share;
  });
  const duration = `${run.verdict === "unknown" ? " after" : " in"} ${formatElapsed(run.ms)}`;
  const totals = results.flatMap((result, index) => [
    index === 0 ? ": " : ", ",
    element("span", {}, `${formatCount(run.totals[result] ?? 0)} ${RESULT_WORDS[result]}`),
  ]);
  return element(
    "header",
    { class: `verdict ${run.verdict}` },
    element("div", { class: "seal" }, icon(run.verdict)),
    element(
      "div",
      { class: "headline" },
      element("h1", {}, run.title),
      element(
        "p",
        {},
        element("strong", {}, VERDICT_WORDS[run.verdict]),
        run.count > 0 && duration,
        run.exit && ` · ${run.exit.reason}`,
        " · ",
        element("time", {}, localTime(run.startedAt)),
        ciParts(run.ci).flatMap((part) => (part ? [" · ", part] : [])),
      ),
      run.verdict === "unknown" &&
        element("p", {}, "This run is still going, or was killed before it could say how it ended."),
    ),
    element(
      "div",
      { class: "totals" },
      element("div", { class: "shares" }, shares),
      element("p", {}, element("b", {}, counted(run.count, "task")), totals),
    ),
  );
}

/** `2 Mar 2026, 10:41:00 UTC+1`. `Intl` would take longer to load than the rest of a small page. */
function localTime(time: number): string {
  const offset = -new Date(time).getTimezoneOffset();
  const local = new Date(time + offset * 60_000);
  const day = `${local.getUTCDate()} ${MONTHS[local.getUTCMonth()]} ${local.getUTCFullYear()}`;
  const clock = [local.getUTCHours(), local.getUTCMinutes(), local.getUTCSeconds()].map(twoDigits).join(":");
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  const zone =
    offset === 0 ? "" : `${offset > 0 ? "+" : "-"}${hours}${minutes ? `:${twoDigits(minutes)}` : ""}`;
  return `${day}, ${clock} UTC${zone}`;
}

function ciParts({ commit, commitUrl, branch, runUrl }: CiData): Child[] {
  const link = (href: string | undefined, ...content: Child[]): HTMLElement =>
    href
      ? element("a", { class: "external", href, rel: "noreferrer" }, content)
      : element("span", {}, content);
  return [
    branch,
    commit && link(commitUrl, element("code", { title: `Commit ${commit}` }, commit.slice(0, SHORT_COMMIT))),
    runUrl && link(runUrl, "CI run"),
  ];
}
