import { BindingKind, isUnused } from "../../src/semantic/model.js";
import { Kind } from "../../src/syntax/ast.js";
import { addDiscard, bindingOf, discardFix, unusedError } from "../shared/discards.js";
import type { Rule } from "../shared/rule.js";

export const unusedParameter: Rule<"unused-parameter"> = {
  name: "unused-parameter",

  check: (file) =>
    file.liveness.faulty.filter(isUnused).flatMap((binding) => {
      const body = binding.scope.kind === Kind.Function ? binding.scope.body : undefined;
      return body ? unusedError(file, binding, discardFix(file, binding, [addDiscard(file, binding, body)])) : [];
    }),

  wrote: (file, marker) => bindingOf(file, marker)?.kind === BindingKind.Parameter,
};
