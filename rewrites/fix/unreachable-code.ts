import { unreachableErrors } from "../shared/dead-ends.js";
import type { Rule } from "../shared/rule.js";

export const unreachableCode: Rule = {
  name: "unreachable-code",
  task: "fix",
  summary: "Guards a jump that makes other code unreachable",
  explanation:
    "For statements after `return`, `break`, `continue`, `unreachable`, `@panic`, `@trap` or `@compileError`, and " +
    "for such a jump in the place of a value. It is listed once for each jump, where the compiler repeats it for " +
    "later statements.\n\n" +
    "The code behind a guard is not compiled, so it adds nothing to an inferred error set. A caller that switches " +
    "on one of its errors stops building until the guard goes.",
  example: `
 fn answer() u8 {
-    return 42;
+    if (true) return 42; // autofix
     return 6 * 9;
 }
 
 fn area(width: u32) u32 {
-    const height: u32 = @panic("TODO");
+    const height: u32 = if (true) @panic("TODO"); // autofix
     return width * height;
 }
`,
  isPermanent: false,

  check: unreachableErrors,

  wrote: (_, marker) => marker.kind === "guard",
};
