import type { Plugin } from "rolldown";
import { parseSync, transformSync, Visitor } from "rolldown/utils";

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
      const characters = source.split("");
      const visitor = new Visitor({
        PrivateIdentifier({ start }) {
          characters[start] = "$";
        },
      });
      visitor.visit(parseSync(id, source).program);
      const options = { target: "es2021", tsconfig: false, assumptions: { setPublicClassFields: true } };
      const { code, errors } = transformSync(id, characters.join(""), options);
      if (errors[0]) this.error(errors[0].message);
      return { code, moduleType: "js" };
    },
  };
}
