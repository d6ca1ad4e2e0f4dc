import { isDotLiteral } from "../../../src/syntax/queries.js";
import type { Found, Row } from "../matching/row.js";

/** If the `$field` of `FieldType($T, $field)` matched a literal such as `.size`, returns the code `"size"`. */
function quotedTag({ unit: { file }, holes: { field } }: Found): string | undefined {
  if (!isDotLiteral(file.tokens, field)) return undefined;
  const spelled = file.tokens.slice(field.last);
  return spelled.startsWith("@") ? spelled.slice(1) : `"${spelled}"`;
}

/** The migrations for reflection on types, and for the tools that read Zig's own syntax. */
export function reflectionRows(): Row[] {
  return [
    {
      match: "std.meta.FieldType($T, $field)",
      when: (found) => quotedTag(found) !== undefined,
      computed: { name: quotedTag },
      write: "@FieldType($T, $name)",
    },
    { match: "std.meta.FieldType($T, $field)", write: "@FieldType($T, @tagName($field))" },
    { match: "$tree.render($gpa)", types: { tree: "std.zig.Ast" }, write: "$tree.renderAlloc($gpa)" },
    { match: "std.zon.parse.Status", write: "std.zon.parse.Diagnostics" },
  ];
}
