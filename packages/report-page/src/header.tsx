import type { VNode } from "preact";
import { counted, formatCount, formatElapsed, NO_RESULT, RESULT_WORDS, VERDICT_WORDS } from "./core.js";
import { Icon } from "./icons.js";
import { results, run, totalCount } from "./run.js";

const SHORT_COMMIT = 7;

/** The run's title, its verdict, where it ran and its totals. */
export function Header(): VNode {
  const { title, verdict, ms, exit, startedAt, totals } = run;
  const { branch, commit, commitUrl, runUrl } = run.ci;
  const shortCommit = <code title={`Commit ${commit}`}>{commit?.slice(0, SHORT_COMMIT)}</code>;
  const facts = [
    exit?.reason,
    <time>{localTime(startedAt)}</time>,
    branch,
    commit && (commitUrl ? externalLink(commitUrl, shortCommit) : shortCommit),
    runUrl && externalLink(runUrl, "CI run"),
  ];
  const shares = results.map((result) => <span class={result} style={{ flexGrow: totals[result] }} />);
  const counts = results.map((result, index) => [
    index === 0 ? ": " : ", ",
    <span>{`${formatCount(totals[result] ?? 0)} ${RESULT_WORDS[result]}`}</span>,
  ]);
  return (
    <header class={`verdict ${verdict}`}>
      <div class="seal">
        <Icon name={verdict} />
      </div>
      <div class="headline">
        <h1>{title}</h1>
        <p>
          <strong>{VERDICT_WORDS[verdict]}</strong>
          {totalCount > 0 && ` ${verdict === "unknown" ? "after" : "in"} ${formatElapsed(ms)}`}
          {facts.map((fact) => fact && [" · ", fact])}
        </p>
        {verdict === "unknown" && <p>{NO_RESULT}</p>}
      </div>
      <div class="totals" hidden={totalCount === 0}>
        <div class="shares">{shares}</div>
        <p>
          <b>{counted(totalCount, "task")}</b>
          {counts}
        </p>
      </div>
    </header>
  );
}

function externalLink(href: string, content: VNode | string): VNode {
  return (
    <a class="external" href={href} rel="noreferrer">
      {content}
    </a>
  );
}

/** `2 Mar 2026, 10:41:00 UTC+1`. `Intl` would take longer to load than the rest of a small page. */
function localTime(time: number): string {
  const offset = -new Date(time).getTimezoneOffset();
  const [, day, month, year, clock] = new Date(time + offset * 60_000).toUTCString().split(" ");
  const [hours, minutes] = [Math.floor(Math.abs(offset) / 60), Math.abs(offset) % 60];
  const zone = `${offset > 0 ? "+" : "-"}${hours}${minutes ? `:${minutes}` : ""}`;
  return `${Number(day)} ${month} ${year}, ${clock} UTC${offset === 0 ? "" : zone}`;
}
