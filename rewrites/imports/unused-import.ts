import { findDeadDeclarations } from "../shared/dead-declarations.js";
import type { Rule } from "../shared/rule.js";

export const unusedImport: Rule = {
  name: "unused-import",
  task: "imports",
  summary: "Removes a private import or alias that nothing uses",
  explanation:
    "One that only such imports use goes with them. One stays if a test names it, if `@field` or `@hasDecl` may " +
    "reach it, or if it has tests and the file calls `refAllDecls`.\n\n" +
    "Nothing is removed while the file has an undeclared name, which may be a slip for the unused one.",
  example: `
-const std = @import("std");
-const mem = std.mem;
 pub const size = 4;
`,
  isPermanent: true,

  check: (file, context) => (file.liveness.undeclared.length > 0 ? [] : findDeadDeclarations(file, context, "imports")),
};
