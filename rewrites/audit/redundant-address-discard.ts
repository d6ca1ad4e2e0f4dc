import { BindingKind } from "../../src/semantic/model.js";
import { wholeStatement } from "../shared/discards.js";
import type { Rule } from "../shared/rule.js";
import { findLoopholes, RealUses } from "./loopholes.js";

export const redundantAddressDiscard: Rule = {
  name: "redundant-address-discard",
  task: "audit",
  summary: "Finds a hand-written `_ = &x;` for a variable that is mutated",
  explanation:
    "Having its address taken elsewhere counts as a mutation. A discard inside a nested container is not " +
    "reported, since it may keep a type generic. `--clean` removes it.",
  example: `
 fn two() u8 {
     var n: u8 = 1;
-    _ = &n;
     n += 1;
     return n;
 }
`,
  isPermanent: true,

  check: (file) =>
    file.once(findLoopholes).softDiscards.flatMap(({ binding, statement, tuple, sink }) => {
      if (tuple || sink || binding.kind !== BindingKind.Variable) return [];
      const { mutation } = file.once(RealUses.of).of(binding);
      if (mutation === undefined) return [];
      const { tokens } = file;
      return {
        severity: "warning",
        message: `'${tokens.name(binding.name)}' is mutated, so discarding its address is redundant`,
        span: tokens.span(statement.first, statement.last),
        notes: [{ message: "mutated, or its address taken, here", span: tokens.span(mutation) }],
        fix: {
          title: "Remove the redundant discard",
          fixups: [{ kind: "remove", node: wholeStatement(file, statement) }],
        },
      };
    }),
};
