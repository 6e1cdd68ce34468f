import type { Task } from "tasklight";
import { type Adoption, adopt, decodeEvent } from "tasklight/adapter";

/** The tasks of a command that uses Tasklight itself, shown as children of the task that ran it. */
export interface NestedTasks {
  /** What the command puts before each event. It is new each time, so no text or old recording can hold it. */
  readonly mark: string;
  /** Set by the first event. */
  adoption?: Adoption;
  accept(json: string): void;
}

export function nestedTasks(task: Task, name: string): NestedTasks {
  let hasWarned = false;
  const nested: NestedTasks = {
    mark: `tasklight-${randomWord()}${randomWord()}:`,
    accept(json) {
      try {
        const recorded = decodeEvent(json);
        if (!recorded) return;
        nested.adoption ??= adopt(task);
        nested.adoption.accept(recorded);
      } catch (error) {
        if (!hasWarned) task.warn(`Cannot show the tasks of ${name}: ${(error as Error).message}`);
        hasWarned = true;
      }
    },
  };
  return nested;
}

/** The mark only has to avoid chance matches, since the command is given it anyway, so crypto is not loaded. */
function randomWord(): string {
  return Math.random().toString(36).slice(2, 12).padEnd(10, "0");
}
