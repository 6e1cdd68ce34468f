import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { CopyButton } from "./copy.js";
import { formatCount } from "./core.js";
import { Icon } from "./icons.js";
import { LogExcerpt } from "./log.js";
import { Badges, Duration, ErrorText, Outcome, Path, TaskLink } from "./parts.js";
import { notable, notesOf, run, type Task } from "./run.js";

const FIRST_CARDS = 5;
const MORE_CARDS = 50;

/** The sections of cards. Errors that do not explain the run's result go below `children`, which is the timeline. */
export function Failures({ children }: { children: ComponentChildren }): VNode {
  const { verdict, totals, exit } = run;
  const failed = notable.filter(({ result }) => result === "failed");
  // A run that exits in the middle of a task has failed, although no task has.
  const wasStopped =
    verdict === "canceled" || verdict === "unknown" || (verdict === "failed" && !totals.failed);
  const interrupted = notable.filter(
    (task) => task.evidence === "hung" || (wasStopped && isDeepestCanceled(task)),
  );
  const tolerated = notable.filter(
    ({ result, error, hint }) => (result === "allowed" || result === "handled") && (error || hint),
  );
  // Failures that did not fit in the page are counted, so that the heading agrees with the header.
  return (
    <>
      {exit?.error && (
        <section aria-label="The error that ended the run">
          <h2>The error that ended the run</h2>
          <article class="card failed">
            <ErrorText error={exit.error} />
          </article>
        </section>
      )}
      <Cards title="Failures" tasks={causesFirst(failed)} total={totals.failed} />
      <Cards title="Running when canceled" tasks={interrupted} />
      <Cards title="Services in use" tasks={notable.filter(({ evidence }) => evidence === "service")} />
      {children}
      <Cards title="Errors that did not fail the run" tasks={causesFirst(tolerated)} />
    </>
  );
}

function isDeepestCanceled(task: Task): boolean {
  const wasCanceled = ({ state, start, service }: Task): boolean =>
    state === "canceled" && start !== undefined && !service;
  return wasCanceled(task) && !task.children.some(wasCanceled);
}

/** The earliest first, but a parent after all that failed by themselves. */
function causesFirst(tasks: Task[]): Task[] {
  const rankOf = ({ children }: Task): number => Number(children.some(({ state }) => state === "failed"));
  const endOf = ({ start = 0, ms }: Task): number => start + ms;
  return tasks.sort((a, b) => rankOf(a) - rankOf(b) || endOf(a) - endOf(b));
}

function Cards({ title, tasks, total }: { title: string; tasks: Task[]; total?: number }): VNode | undefined {
  const [count, setCount] = useState(FIRST_CARDS);
  const cards = useRef<HTMLDivElement>(null);
  // The focus goes to the first of the cards that a click added.
  useLayoutEffect(
    () => cards.current?.querySelectorAll<HTMLElement>("h3 a")[count - MORE_CARDS]?.focus(),
    [count],
  );
  if (tasks.length === 0) return undefined;
  const left = tasks.length - count;
  return (
    <section aria-label={title}>
      <h2>
        {title} <span class="count">{formatCount(total ?? tasks.length)}</span>
      </h2>
      <div class="cards" ref={cards}>
        {tasks.slice(0, count).map((task) => (
          <Card task={task} />
        ))}
      </div>
      <button type="button" class="more" hidden={left <= 0} onClick={() => setCount(count + MORE_CARDS)}>
        {left > MORE_CARDS ? `Show ${MORE_CARDS} more of ${formatCount(left)}` : `Show ${left} more`}
      </button>
    </section>
  );
}

function Card({ task }: { task: Task }): VNode {
  const stage = notesOf(task, "stage").at(-1);
  return (
    <article class={`card ${task.result}`}>
      <div class="card-head">
        <Icon name={task.result} label={task.state} />
        <Path task={task} />
        <h3>
          <TaskLink task={task} />
        </h3>
        {stage && <span class="badge">during {stage.text}</span>}
        <Badges task={task} />
        <Duration task={task} />
        <CopyButton task={task} />
      </div>
      {task.evidence !== "service" && <Outcome task={task} />}
      <LogExcerpt task={task} />
    </article>
  );
}
