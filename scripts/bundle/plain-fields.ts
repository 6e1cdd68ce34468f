import type { Plugin } from "rolldown";
import { parseSync, transformSync, Visitor } from "rolldown/utils";
import { applyEdits, type Edit } from "./edit.ts";

/**
 * Compiles private members and class fields to plain properties that constructors assign. V8 has to compile and
 * warm up less for those, which is most of what a short program spends. A class that user code holds checks its
 * own brand (`#field in value`), and is left as it is.
 */
export function plainFields(): Plugin {
  return {
    name: "plain-fields",
    transform(source, id) {
      if (!id.endsWith(".ts") || !/\bclass \w/.test(source) || /#\w+ in /.test(source)) return null;
      const edits: Edit[] = [];
      const visitor = new Visitor({
        PrivateIdentifier({ start }) {
          edits.push({ start, end: start + 1, text: "$" });
        },
      });
      visitor.visit(parseSync(id, source).program);
      const options = { target: "es2021", tsconfig: false, assumptions: { setPublicClassFields: true } };
      const { code, errors } = transformSync(id, applyEdits(source, edits), options);
      if (errors[0]) this.error(errors[0].message);
      return { code, moduleType: "js" };
    },
  };
}
