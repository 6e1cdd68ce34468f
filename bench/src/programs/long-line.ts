// One line of `size` characters, full of escape codes, through the screen's cut and the log file's full pass.
import { wrap } from "tasklight";
import { compete } from "../contenders/contender.js";

const UNIT = "\x1b[31mred\x1b[0m \x1b[2Jtext\x1b]0;title\x07 and some more plain words \x1b[";

await compete({
  logs: (size) => wrap("Root", (t) => t.log(UNIT.repeat(size / UNIT.length)), { logFile: { write() {} } }),
});
