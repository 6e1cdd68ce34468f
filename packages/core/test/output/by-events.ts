import { chooseRenderer } from "../../src/output/choose.ts";
import { logFileFor } from "../../src/output/log-file.ts";
import { printRecaps } from "../../src/output/recap.ts";
import { emulator, sink, steady } from "../support.ts";

/** Gives a renderer events that the test makes by hand. `mode` may also be "log file". */
export function byEvents(mode, size = { columns: 100 }) {
  const term = mode === "tty" || mode === "verbose" ? emulator(size) : undefined;
  const pipe = sink();
  const options = { mode, stream: (term ?? pipe).stream, timestamps: false, summary: false, ci: false };
  const renderer = mode === "log file" ? logFileFor(pipe.stream) : chooseRenderer(options, undefined);
  let lastId = 0;

  function queue(title, parent, facts = {}, type = "queue") {
    const id = ++lastId;
    const emit = (type, rest) => renderer.handle({ type, id, time: Date.now(), ...rest });
    const names = { title, parentId: parent?.id };
    let attempts = type === "start" ? 1 : 0;
    emit(type, { ...names, ...facts });
    return {
      id,
      emit,
      start() {
        attempts = 1;
        emit("start", { ...names, ...facts });
      },
      finish: (state = "succeeded", rest = {}) =>
        emit("finish", { ...names, state, attempts, elapsedMs: 0, ...rest }),
    };
  }

  return {
    queue,
    start: (title, parent, facts) => queue(title, parent, facts, "start"),
    resume: (title, parent) =>
      queue(title, parent).finish("skipped", { resumed: true, message: "done in an earlier run" }),
    flush() {
      renderer.flush();
      printRecaps();
    },
    async lines() {
      const lines = term ? await term.lines() : pipe.lines();
      return lines.map((line) => steady(line.replace(/^\d{4}-\S+Z /, "")));
    },
  };
}
