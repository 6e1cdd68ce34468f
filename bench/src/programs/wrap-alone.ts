import { wrap } from "tasklight";

await wrap("Task", () => {});
