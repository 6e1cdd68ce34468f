// A program of its own, which `passOnLateOutput` starts. It copies stdin to descriptor 3 until the last writer has gone.
import { createWriteStream, readSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { secret } from "tasklight";
import { maskedLines } from "./masked-lines.js";

const [isMasking, ...names] = process.argv.slice(2);
for (const name of names) secret(process.env[name]);

// Descriptor 4 ends when `tasklight run` does, so these lines come after all of its own.
readSync(4, Buffer.alloc(1));
const target = createWriteStream("", { fd: 3 });
await pipeline(process.stdin, isMasking ? maskedLines(target) : target);
