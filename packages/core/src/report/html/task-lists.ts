import { cleanLine, cleanLines, splitLines } from "../../base/text/clean.js";
import { RESET } from "../../base/text/escapes.js";
import { mask } from "../../base/text/mask.js";
import { withoutSecrets } from "../../events/text.js";
import type { Fields, FinishEvent, TableEvent, TaskEvent } from "../../events/types.js";
import { errorHeadline } from "../../output/views/error.js";
import { errorText } from "../text.js";
import { AbridgedList } from "./abridged-list.js";
import type { Note, TaskLists } from "./data.js";

const COLOR_CODE = /\x1b\[[\d;:]{0,100}m/g;
const MAX_CODES = 10;

type ItemOf<Name extends keyof TaskLists> = Exclude<NonNullable<TaskLists[Name]>[number], number>;

/** Collects one task's log, notes, tables and fields from its events. */
export class TaskListsBuilder {
  readonly lists: { [Name in keyof TaskLists]: AbridgedList } = {};
  #startedAt = 0;
  #fields: Fields | undefined;
  #unnumberedTables = 0;

  add(event: TaskEvent): void {
    switch (event.type) {
      case "start":
        this.#startedAt = event.time;
        break;
      case "log":
        for (const line of splitLines(mask(event.message)))
          this.#push("log", [this.#at(event), withOpenColors(line)]);
        break;
      case "warn":
        this.#note(event, "warning", event.message);
        break;
      case "stage":
        this.#note(event, "stage", event.name);
        break;
      case "retry": {
        const attempt = `Attempt ${event.attempt - 1}${event.attempts ? ` of ${event.attempts}` : ""}`;
        this.#note(event, "retry", `${attempt} failed: ${errorHeadline(event.error)}`);
        break;
      }
      case "update":
        this.#fields = event.fields ?? this.#fields;
        break;
      case "table":
        this.#addTable(event);
        break;
      case "finish":
        this.#finish(event);
    }
  }

  get all(): AbridgedList[] {
    return Object.values(this.lists);
  }

  #addTable(event: TableEvent): void {
    const table = event.table ?? --this.#unnumberedTables;
    const [title, header] = [plain(event.title), event.header.map(plain)];
    if (event.rows.length === 0) this.#push("tables", [table, title, header]);
    for (const row of event.rows) this.#push("tables", [table, title, header, row.map(plain)]);
  }

  #finish(event: FinishEvent): void {
    for (const [name, value] of Object.entries(this.#fields ?? {}))
      this.#push("fields", [plain(name), plain(String(value))]);
    this.#fields = undefined;
    if (event.state !== "failed" || !event.error) return;
    const stack = errorText(event.error, true);
    if (stack !== errorText(event.error, false)) this.#note(event, "stack", stack);
  }

  #note(event: TaskEvent, kind: Note["kind"], text: string): void {
    const line = this.lists.log?.length ?? 0;
    this.#push("notes", { at: this.#at(event), text: cleanLines(text, false).join("\n"), kind, line });
  }

  #push<Name extends keyof TaskLists>(name: Name, item: ItemOf<Name>): void {
    this.lists[name] ??= new AbridgedList(withoutSecrets);
    this.lists[name].push(item);
  }

  #at({ time }: TaskEvent): number {
    return Math.max(0, Math.round(time - this.#startedAt));
  }
}

/** As `cleanLine`, but a colour stays on at the end, since the page carries it over to the next line. */
function withOpenColors(line: string): string {
  const clean = cleanLine(line, true);
  const codes = line.match(COLOR_CODE);
  if (!codes) return clean;
  const open = clean.endsWith(RESET) && codes.at(-1) !== RESET ? clean.slice(0, -RESET.length) : clean;
  // Cleaning drops the codes of a line that has no text, and of the parts that are overwritten.
  return clean === "" || /\r./.test(line) ? open + codes.slice(-MAX_CODES).join("") : open;
}

function plain(text: string): string {
  return cleanLine(text, false);
}
