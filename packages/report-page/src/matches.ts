import { formatCount } from "./core.js";
import { button, element } from "./dom.js";
import { icon } from "./icons.js";
import type { LogView } from "./log.js";

/**
 * Goes to the first match in an open task, and gives the buttons that step through them all. The log's lines come first,
 * since they are what is usually pasted.
 */
export function matchStepper(body: HTMLElement, log: LogView | undefined): HTMLElement | undefined {
  const elsewhere = [...body.querySelectorAll("mark:not(.log mark)")];
  const inLog = log?.matchCount ?? 0;
  const count = inLog + elsewhere.length;
  if (count === 0) return undefined;
  const position = element("span", { "aria-live": "polite" });
  let index = 0;

  function step(by: number): void {
    index = (index + by + count) % count;
    position.textContent = `Match ${formatCount(index + 1)} of ${formatCount(count)}`;
    body.querySelector(".current")?.classList.remove("current");
    const match = index < inLog ? log?.showMatch(index) : elsewhere[index - inLog];
    match?.classList.add("current");
    (match?.querySelector("mark") ?? match)?.scrollIntoView({ block: "center", inline: "nearest" });
  }

  body.addEventListener("keydown", ({ key, shiftKey, target }) => {
    if (key === "Enter" && target === body) step(shiftKey ? -1 : 1);
  });
  step(0);
  return element(
    "div",
    { class: "matches", role: "group", "aria-label": "Matches" },
    position,
    button(
      { "aria-label": "Previous match", title: "Previous match (Shift+Enter)" },
      () => step(-1),
      icon("up"),
    ),
    button({ "aria-label": "Next match", title: "Next match (Enter)" }, () => step(1), icon("down")),
  );
}
