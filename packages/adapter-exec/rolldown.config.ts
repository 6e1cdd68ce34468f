import { library } from "../../scripts/bundle/library.ts";

// A loader that needs the CommonJS build, such as Jest's, cannot `import()` cross-spawn either.
export default library({ index: "src/index.ts" }, { dynamicImportInCjs: false });
