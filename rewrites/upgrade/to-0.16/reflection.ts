import { adding } from "../matching/helpers.js";
import type { Row } from "../matching/row.js";

const REFERENCE_ALL = `/// Has the compiler check every public declaration of a container, and of the containers that it declares.
fn $refAllDeclsRecursive(comptime $Container: type) void {
    if (!@import("builtin").is_test) return;
    std.testing.refAllDecls($Container);
    inline for (comptime std.meta.declarations($Container)) |$decl| {
        if (@TypeOf(@field($Container, $decl.name)) != type) continue;
        switch (@typeInfo(@field($Container, $decl.name))) {
            .@"struct", .@"union", .@"enum", .@"opaque" => $refAllDeclsRecursive(@field($Container, $decl.name)),
            else => {},
        }
    }
}`;

const BY_NAME = `/// Returns the value of an enum that has the given name, which is a string or a value of another enum.
fn $enumByName(comptime $Enum: type, comptime $name: anytype) $Enum {
    return @field($Enum, if (@typeInfo(@TypeOf($name)) == .pointer) $name else @tagName($name));
}`;

/** The migrations for the helpers for types and enums that left `std.meta`, `std.enums` and `std.testing`. */
export function reflectionRows(): Row[] {
  const fromInt = "std.enums.fromInt($type, $number)";
  return [
    {
      match: "try std.meta.intToEnum($type, $number)",
      write: `${fromInt} orelse return error.InvalidEnumTag`,
      variants: [
        { match: "std.meta.intToEnum($type, $number) catch $handler", write: `${fromInt} orelse $handler` },
        {
          match: "std.meta.intToEnum($type, $number)",
          write: `@as(error{InvalidEnumTag}!$type, ${fromInt} orelse error.InvalidEnumTag)`,
        },
      ],
    },
    { match: "std.meta.TagPayloadByName($union, $name)", write: "@FieldType($union, $name)" },
    { match: "std.meta.TagPayload($union, $tag)", write: "@FieldType($union, @tagName($tag))" },
    {
      match: "std.enums.nameCast($type, $name)",
      write: "$helper($type, $name)",
      computed: { helper: adding(BY_NAME) },
    },
    { match: "std.meta.IntToEnumError", write: "error{InvalidEnumTag}" },
    // Plain `refAllDecls` would leave out the tests of nested containers.
    {
      match: "std.testing.refAllDeclsRecursive($type)",
      write: "$helper($type)",
      computed: { helper: adding(REFERENCE_ALL) },
    },
  ];
}
