import { type CiData, formatCount, formatElapsed, RESULT_WORDS } from "./core.js";
import { type Child, capitalised, counted, element } from "./dom.js";
import { icon } from "./icons.js";
import { RESULTS, type Run } from "./run.js";

const SHORT_COMMIT = 7;

/** The run's title, its verdict, where it ran and its totals. */
export function headerView(run: Run): HTMLElement {
  const results = RESULTS.filter((result) => run.totals[result]);
  const shares = results.map((result) => {
    const share = element("span", { class: result });
    share.style.flexGrow = String(run.totals[result]);
    return share;
  });
  const word = run.verdict === "warned" ? "Succeeded with warnings" : capitalised(run.verdict);
  const date = new Date(run.startedAt).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "long" });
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
        element("strong", {}, word),
        ` in ${formatElapsed(run.ms)} · `,
        element("time", {}, date),
        ciParts(run.ci).flatMap((part) => (part ? [" · ", part] : [])),
      ),
    ),
    element(
      "div",
      { class: "totals" },
      element("div", { class: "shares" }, shares),
      element("p", {}, element("b", {}, counted(run.count, "task")), totals),
    ),
  );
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
