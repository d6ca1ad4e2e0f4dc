import { Tag } from "../../../lexer/tags.js";
import { NO_TOKEN } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { replaceRun } from "../../../src/fixups/splices.js";
import { identityOf } from "../../../src/project/types/identity.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Type } from "../../../src/project/types/types.js";
import { projectAround } from "../../../src/project/workspace.js";
import { type Container, Kind } from "../../../src/syntax/ast.js";
import type { Rule } from "../../shared/rule.js";
import { heldByExterns } from "../matching/extern-uses.js";
import { changed } from "../matching/findings.js";
import { typesNamedBy } from "../matching/instantiations.js";
import { holdsVectors } from "../to-0.17/vector-memory.js";

export const layouts: Rule = {
  name: "layouts",
  task: "upgrade",
  summary: "Mends or lists fields that an `extern` or `packed` container may no longer have",
  explanation:
    "From 0.16, a `packed` one holds no pointer or vector. From 0.17, an `extern` one holds no vector. A struct whose " +
    "only field is a vector loses its `extern`, unless something `extern` uses it. Otherwise, whether the layout matters " +
    "takes a person.",
  example: `
-pub const Point = extern struct { data: @Vector(2, f32) };
+pub const Point = struct { data: @Vector(2, f32) };
`,
  isPermanent: true,

  check(file, context) {
    const { tokens, liveness } = file;
    return liveness.containers.flatMap((container) => {
      const { first, members, open } = container;
      const [step, isRefused, message] = (open !== NO_TOKEN && REFUSED[tokens.tags[first] as Tag]) || [];
      if (!step || !isRefused || !message || !context.journey.mayTake(step)) return [];
      return members.flatMap((member) =>
        member.kind === Kind.ContainerField &&
        member.type &&
        typesNamedBy(context.unitOf(file), member.type).some(isRefused)
          ? changed(file, member.type, message, dropExtern(context.unitOf(file), container))
          : [],
      );
    });
  },
};

const REFUSED: Partial<Record<Tag, readonly [step: number, isRefused: (type: Type) => boolean, message: string]>> = {
  [Tag.Packed]: [
    16,
    (type) => isPointer(type) || holdsVectors(type),
    "a pointer or a vector in a packed container is refused in 0.16: store an integer, or drop 'packed'",
  ],
  [Tag.Extern]: [
    17,
    holdsVectors,
    "a vector in an extern container is refused in 0.17: store an array, or drop 'extern'",
  ],
};

function isPointer(type: Type): boolean {
  return type.kind === "optional" ? isPointer(type.child) : type.kind === "pointer" || type.kind === "slice";
}

/**
 * Returns the edits that remove `extern` from a struct with one field, whose layout is that of the field with or
 * without `extern`. Returns undefined for any other container, and if the struct is used by value in an `extern`
 * container or in an `extern`, `export` or `callconv` declaration, since Zig allows only an `extern` struct there.
 */
function dropExtern(unit: Unit, container: Container): Edit[] | undefined {
  const { first, keyword, members } = container;
  const hasOneField = members.filter(({ kind }) => kind === Kind.ContainerField).length === 1;
  if (unit.file.tokens.tags[first] !== Tag.Extern || keyword !== Tag.Struct || !hasOneField) return undefined;
  const isNeeded = heldByExterns(projectAround(unit)).has(identityOf(unit, container));
  return isNeeded ? undefined : replaceRun(unit.file, { first, last: first }, "", "after");
}
