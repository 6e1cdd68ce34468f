import { formatCount, formatElapsed } from "./core.js";
import { capitalised, counted, element } from "./dom.js";
import { icon } from "./icons.js";
import { type Run, STATES } from "./run.js";

export function verdictView(run: Run): HTMLElement {
  const states = STATES.filter((state) => run.totals[state]);
  const shares = states.map((state) => {
    const share = element("span", { class: state });
    share.style.flexGrow = String(run.totals[state]);
    return share;
  });
  const word = run.verdict === "warned" ? "Succeeded with warnings" : capitalised(run.verdict);
  const date = new Date(run.startedAt).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "long" });
  const totals = states.map((state) => `${formatCount(run.totals[state] ?? 0)} ${state}`);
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
      ),
    ),
    element(
      "div",
      { class: "totals" },
      element("div", { class: "shares" }, shares),
      element("p", {}, element("b", {}, counted(run.count, "task")), `: ${totals.join(", ")}`),
    ),
  );
}
