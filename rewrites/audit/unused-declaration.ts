import { findDeadDeclarations } from "../shared/dead-declarations.js";
import type { Rule } from "../shared/rule.js";

export const unusedDeclaration: Rule = {
  name: "unused-declaration",
  task: "audit",
  summary: "Finds a private declaration or import that nothing live reaches",
  explanation:
    "Live are: what is `pub` or `export`, tests, `comptime` blocks, any declaration that holds one of the last " +
    "three, and the names that `std` looks up in a root file, such as `main` and `std_options`. So is all that " +
    "they reach, by name or as a `.member` of something that may be its container. A `@field` or `@hasDecl` with a " +
    "computed name reaches every declaration of a type that it may look into.\n\n" +
    "`--clean` deletes a dead declaration with its doc comment and the comments inside it. The rule is off unless " +
    "named in `--enable` or `--only`, because a draft's dead code is often code that is not called yet.",
  example: `
-const std = @import("std");
 pub const size = 4;
-
-fn isEven(n: u32) bool {
-    return n == 0 or isOdd(n - 1);
-}
-
-fn isOdd(n: u32) bool {
-    return n != 0 and isEven(n - 1);
-}
`,
  isPermanent: true,
  optIn: true,

  check: (file, context) => findDeadDeclarations(file, context, "all"),
};
