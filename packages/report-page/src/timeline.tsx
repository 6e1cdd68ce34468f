import type { VNode } from "preact";
import { counted, formatCount, formatElapsed } from "./core.js";
import { Icon } from "./icons.js";
import { type Filter, filters, matches } from "./listing.js";
import { capitalised } from "./parts.js";
import { notable, results, run, tasks, totalCount } from "./run.js";
import { search, searchText } from "./search.js";
import { focusTree, Tree } from "./tree.js";
import { isInStretch, isZoomed, stretch } from "./zoom.js";

/** A parent that only passes an error on has no filter, since it is shown above the task that failed. */
const FILTERS: Filter[] = [...results.filter((result) => result !== "inherited"), "retried", "critical"];
/** The names of filters, where they are not the filter's own word. */
const NAMES: Partial<Record<Filter, string>> = {
  allowed: "Allowed to fail",
  handled: "Error handled",
  resumed: "Done earlier",
  critical: "Critical path",
};
const KEYS = [
  ["↑ ↓", "move"],
  ["← →", "fold"],
  ["Enter", "open"],
  ["+ −", "zoom"],
  ["Z", "zoom to task"],
  ["0", "reset"],
];
const SEARCH_LABEL = "Search titles and logs";

const counts = { ...run.totals, retried: notable.filter(({ attempts }) => attempts).length };
let cutLines: number | undefined;

addEventListener("keydown", (event) => {
  if (event.key !== "/" || document.querySelector("dialog[open], input:focus")) return;
  event.preventDefault();
  document.querySelector("input")?.focus();
  document.querySelector("input")?.select();
});

/** The tree with its search box and filters. */
export function Timeline(): VNode {
  const missing = totalCount - tasks.length;
  const keys = KEYS.map(([key, action]) => [<kbd>{key}</kbd>, action]);
  return (
    <section aria-label="Timeline">
      <h2>Timeline</h2>
      <div class="toolbar">
        <div class="search">
          <input
            type="search"
            placeholder={SEARCH_LABEL}
            aria-label={SEARCH_LABEL}
            aria-keyshortcuts="/"
            onInput={onInput}
            onKeyDown={onKey}
          />
          <span class="shortcut" />
        </div>
        <fieldset class="chips" aria-label="Show only">
          {FILTERS.map(chip)}
        </fieldset>
      </div>
      {missing > 0 && (
        <p class="cut">{counted(missing, "task")} did not fit in this page, and count in the totals only.</p>
      )}
      <div aria-live="polite">{search.value && cutLinesNote()}</div>
      <Tree />
      <div class="foot">
        <p role="status">{status()}</p>
        <p class="keys">{keys}</p>
      </div>
    </section>
  );
}

function onInput({ target }: Event): void {
  searchText.value = (target as HTMLInputElement).value;
}

function onKey(event: KeyboardEvent): void {
  if (event.key !== "Enter" && event.key !== "ArrowDown") return;
  event.preventDefault();
  focusTree();
}

function chip(filter: Filter): VNode | undefined {
  const count = filter === "critical" ? undefined : (counts[filter] ?? 0);
  if (count === 0) return undefined;
  const isOn = filters.value.includes(filter);
  function toggle(): void {
    filters.value = isOn ? filters.value.filter((each) => each !== filter) : [...filters.value, filter];
  }
  return (
    <button type="button" class="chip" aria-pressed={isOn} onClick={toggle}>
      {filter === "critical" ? <span class="swatch" /> : <Icon name={filter} />}
      {NAMES[filter] ?? capitalised(filter)} {count && <span class="count">{formatCount(count)}</span>}
    </button>
  );
}

function cutLinesNote(): VNode | false {
  cutLines ??= tasks.reduce((sum, { log }) => sum + (log?.find((line) => typeof line === "number") ?? 0), 0);
  const note = `${counted(cutLines, "log line")} had to be cut from this page, and cannot be found.`;
  return cutLines > 0 && <p class="cut">{note}</p>;
}

function status(): string {
  const all = counted(tasks.length, "task");
  if (!isZoomed() || search.value)
    return matches.value ? `${formatCount(matches.value.size)} of ${all}` : all;
  const { from, length } = stretch.value;
  const shown = [...(matches.value ?? tasks)].filter(isInStretch).length;
  return `${formatCount(shown)} of ${all}, in the ${formatElapsed(length)} from ${formatElapsed(from)}`;
}
