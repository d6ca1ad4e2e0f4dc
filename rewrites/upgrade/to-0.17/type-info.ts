import type { Rule } from "../../shared/rule.js";
import { fieldInfoFindings } from "./field-info.js";
import { fieldNamesFindings } from "./field-names.js";
import { ownRecordFindings } from "./own-records.js";
import { findingAt, splitLists } from "./split-lists.js";

export const typeInfo: Rule = {
  name: "type-info",
  task: "upgrade",
  summary: "Turns the lists of `@typeInfo` into its parallel arrays",
  explanation:
    "For `fields`, `decls`, `params`, the errors of a set, `std.meta.fields` and `std.meta.declarations`. A list " +
    "is followed through constants, slices, indexing, loops and private functions.\n\n" +
    "Where the records of fields, parameters or declarations are stored, sorted, returned or given to a public function, the " +
    "project gets a small record type of its own, such as `FieldInfo`, which is filled from the arrays.",
  example: `
 pub fn clear(comptime T: type, value: *T) void {
-    inline for (@typeInfo(T).@"struct".fields) |field| {
+    inline for (@typeInfo(T).@"struct".field_names, @typeInfo(T).@"struct".field_types) |field_name, field_type| {
-        if (field.type == bool) @field(value, field.name) = false;
+        if (field_type == bool) @field(value, field_name) = false;
     }
 }
`,
  isPermanent: true,
  step: 17,

  check(file, context) {
    const unit = context.unitOf(file);
    const { splits, unsplit } = splitLists(unit);
    const listed = unsplit.filter(({ what }) => what === "Type.ErrorSet" || what === "meta.declarations");
    const findings = [...splits, ...listed.map((list) => findingAt(unit, list))];
    // Some uses of what 0.17 removed from `@typeInfo`, such as `fields` or `StructField`, get no finding here. The rule
    // named `removed` reports those.
    return [...findings, ...ownRecordFindings(unit), ...fieldInfoFindings(unit), ...fieldNamesFindings(unit)];
  },
};
