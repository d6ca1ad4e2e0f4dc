import { Tag } from "../../../lexer/tags.js";
import { namedPath } from "../../../src/project/types/library.js";
import type { Unit } from "../../../src/project/types/project.js";
import { wordsFor } from "../../../src/project/uses/member-words.js";
import type { Binding } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import type { Fix, Rule } from "../../shared/rule.js";
import { isAlias } from "../matching/spelling.js";

export const orphanedAlias: Rule = {
  name: "orphaned-alias",
  task: "upgrade",
  summary: "Removes an import or alias whose last use the upgrade took away",
  explanation: "One that was unused before stays.",
  example: `
-const meta = @import("std").meta;
-pub const Index = meta.Int(.unsigned, 12);
+pub const Index = @Int(.unsigned, 12);
`,
  isPermanent: true,

  check(file, context) {
    const before = context.journey.atFirst(file, unusedNames);
    const orphans = unusedAliases(file).filter(({ name }) => !before.has(file.tokens.name(name)));
    return orphans.flatMap((binding) => {
      const unit = context.unitOf(file);
      if (namedPath(unit.typeOf(binding)) === undefined || isReachedAsMember(unit, binding)) return [];
      const message = `'${file.tokens.name(binding.name)}' is no longer used`;
      const fix: Fix = { title: "Remove it", fixups: [{ kind: "remove", node: binding.node }] };
      return { severity: "warning", message, span: file.tokens.span(binding.name), fix } as const;
    });
  },
};

function unusedAliases(file: SourceFile): Binding[] {
  return file.liveness.bindings.filter(
    ({ uses, discards, node }) =>
      uses + discards === 0 && file.tokens.tags[node.first] !== Tag.Pub && isAlias(file, node),
  );
}

function unusedNames(file: SourceFile): Set<string> {
  return new Set(unusedAliases(file).map(({ name }) => file.tokens.name(name)));
}

function isReachedAsMember(unit: Unit, alias: Binding): boolean {
  return wordsFor(unit.file, alias).some((word) => unit.resolve(unit.file.nodeIndex.nodeAt(word))?.node === alias.node);
}
