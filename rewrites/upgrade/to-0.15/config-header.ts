import { Kind } from "../../../src/syntax/ast.js";
import type { Found, Row } from "../matching/row.js";

const STYLE = "std.Build.Step.ConfigHeader.Style";

/** Returns the migration for the `autoconf` style of a configuration header, which is now `autoconf_undef`. */
export function configHeaderRows(): Row[] {
  return [
    {
      match: `${STYLE}.autoconf`,
      write: `${STYLE}.autoconf_undef`,
      fixups: (found) => (wouldRepeatCase(found) ? "the switch already has a case for autoconf_undef" : []),
    },
  ];
}

/** Zig 0.14 has both tags, so a `switch` may name both. Renaming the old one there would give a duplicate case. */
function wouldRepeatCase({ unit, node }: Found): boolean {
  const { tokens, nodeIndex } = unit.file;
  const prong = nodeIndex.parentOf(node);
  const choice = prong?.kind === Kind.Prong && prong.items.includes(node) ? nodeIndex.parentOf(prong) : undefined;
  return (
    choice?.kind === Kind.Switch &&
    choice.prongs.some(({ items }) => items.some(({ last }) => tokens.spells(last, "autoconf_undef")))
  );
}
