import { Kind } from "../../../src/syntax/ast.js";
import { isDotLiteral } from "../../../src/syntax/queries.js";
import { libraryTypeOf } from "../../shared/receivers.js";
import { forEachName, type Row } from "../matching/row.js";

/** The migrations for the parts of `std.zig` and `std.zon` that tools use. */
export function compilerToolsRows(): Row[] {
  return [
    ...forEachName("string codePoint", (name) => ({
      match: `$serializer.${name}($value)`,
      types: { serializer: "std.zon.Serializer" },
      write: `$serializer.${name}($value, .{ .escape_non_ascii = true })`,
    })),
    {
      match: "$server.serveErrorBundle($bundle)",
      types: { server: "std.zig.Server" },
      write: "$server.serveErrorBundle(.error_bundle, $bundle)",
    },
    {
      match: "try $bundle.init($gpa)",
      types: { bundle: "std.zig.ErrorBundle.Wip" },
      write: "$bundle = try .init($gpa)",
    },
    {
      match: "std.zig.Ast.parse($gpa, $source, $mode)",
      when: ({ unit, holes: { mode } }) =>
        isDotLiteral(unit.file.tokens, mode.kind === Kind.If ? mode.branch.body : mode) ||
        libraryTypeOf(unit, mode) === "std.zig.Ast.Mode",
      write: "std.zig.Ast.parse($gpa, $source, .{ .mode = $mode })",
    },
  ];
}
