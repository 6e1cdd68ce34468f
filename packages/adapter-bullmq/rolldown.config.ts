import { library } from "../../scripts/bundle/library.ts";

export default library({ index: "src/index.ts" });
