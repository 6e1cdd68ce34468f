import type { Plugin } from "rolldown";
import { type ESTree, parseSync, transformSync, Visitor } from "rolldown/utils";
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
        ClassBody(body) {
          for (const { start } of assignedByConstructor(body, source))
            edits.push({ start, end: start, text: "declare " });
        },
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

/** The fields that would be set to `undefined` only for the constructor to set them again. */
function assignedByConstructor({ body }: ESTree.ClassBody, source: string): ESTree.Node[] {
  const textOf = ({ start, end }: ESTree.Node): string => source.slice(start, end);
  const targets = body
    .flatMap((member) => (member.type === "MethodDefinition" && member.kind === "constructor" ? member : []))
    .flatMap(({ value }) => value.body?.body ?? [])
    .flatMap((statement) => (statement.type === "ExpressionStatement" ? statement.expression : []))
    .flatMap((expression) => (expression.type === "AssignmentExpression" ? textOf(expression.left) : []));
  return body.filter(
    (member) =>
      member.type === "PropertyDefinition" && !member.value && targets.includes(`this.${textOf(member.key)}`),
  );
}
