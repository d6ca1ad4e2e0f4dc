// Builds the findings about declarations that nothing uses, for the rules `unused-declaration` and `unused-import`.

import { addTo, reachedFrom } from "../../src/base/collections.js";
import type { Fixup } from "../../src/markers/fixup.js";
import type { Unit } from "../../src/project/types/project.js";
import { importDeclaredBy } from "../../src/project/types/resolve.js";
import { type Binding, BindingKind } from "../../src/semantic/model.js";
import type { SourceFile } from "../../src/semantic/source-file.js";
import { isAllowed } from "./allowances.js";
import { mayGo } from "./mentions.js";
import { isPrivate, Reachability } from "./reachability.js";
import type { Finding, RuleContext } from "./rule.js";

/**
 * A `// zig-autofix: allow` comment for either rule stops both rules from removing the declaration that the comment is
 * on, or anything that this declaration uses.
 */
const RULE_NAMES = ["unused-declaration", "unused-import"];

export function findDeadDeclarations(file: SourceFile, context: RuleContext, which: "imports" | "all"): Finding[] {
  const { tokens, liveness } = file;
  if (!liveness.bindings.some((one) => one.kind === BindingKind.Declaration && isPrivate(file, one))) return [];
  const unit = context.unitOf(file);
  const isImport = ({ node }: Binding): boolean => importDeclaredBy(unit, node) !== undefined;
  const reachability = new Reachability(
    unit,
    (one) =>
      (which === "all" || isImport(one)) &&
      !RULE_NAMES.some((rule) => isAllowed(file, rule, tokens.span(one.name))) &&
      !isMeantForItsTests(unit, one),
  );
  const users = reachability.deadUsers();
  const groups = groupsOf(users);
  return reachability.dead().map((one) => {
    const what = isImport(one) ? "import" : "private declaration";
    // If other dead declarations use this one, they must all be removed together, or the file would not compile.
    const fixups = (users.has(one) && groups.get(one)) || [removal(one)];
    return {
      severity: "warning",
      message: `unused ${what} '${tokens.name(one.name)}'`,
      span: tokens.span(one.name),
      fix: { title: `Remove the unused ${what}`, fixups },
    };
  });
}

/**
 * Tells whether an unused declaration, such as an import, is probably there so that tests run: what it names may have
 * tests or exports, and its file calls `refAllDecls`. That call in fact skips private declarations, but it shows what
 * the author intended.
 */
function isMeantForItsTests(unit: Unit, { node, uses, discards }: Binding): boolean {
  return uses + discards === 0 && unit.file.once(callsRefAllDecls) && !mayGo(unit, node);
}

function callsRefAllDecls({ text }: SourceFile): boolean {
  return /refAllDecls\w*\(/.test(text);
}

function removal({ node }: Binding): Fixup {
  return { kind: "remove", node, takesComments: true };
}

/**
 * Groups the unused declarations that name one another. Each declaration is mapped to the edits that remove its whole
 * group, and the members of a group share one array.
 */
function groupsOf(users: ReadonlyMap<Binding, readonly Binding[]>): Map<Binding, Fixup[]> {
  const neighbours = new Map<Binding, Binding[]>();
  for (const [used, some] of users) {
    for (const user of some) {
      addTo(neighbours, used, user);
      addTo(neighbours, user, used);
    }
  }
  const groups = new Map<Binding, Fixup[]>();
  for (const start of neighbours.keys()) {
    if (groups.has(start)) continue;
    const members = reachedFrom(start, neighbours);
    const fixups = [...members].map(removal);
    for (const member of members) groups.set(member, fixups);
  }
  return groups;
}
