import type { Writable } from "node:stream";
import { builtin } from "../base/builtin.js";
import { LineSplitter } from "../base/text/line-splitter.js";
import type { Attempt } from "./attempt.js";

/** A stream whose lines become log lines. A last line with no newline is logged when it or the task ends. */
export function logStream(attempt: Attempt): Writable {
  const lines = new LineSplitter((line) => attempt.handle.log(line));
  const stopWatching = attempt.bodyAttempt.beforeEnd(() => lines.end());
  return new (builtin("node:stream").Writable)({
    write(chunk: Buffer, _encoding, done) {
      lines.write(chunk);
      done();
    },
    final(done) {
      lines.end();
      done();
    },
    destroy(error, done) {
      lines.end();
      stopWatching();
      done(error);
    },
  });
}
