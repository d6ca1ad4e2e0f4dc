import { spellMember } from "../../../lexer/quoting.js";
import { Tag } from "../../../lexer/tags.js";
import type { Token } from "../../../lexer/tokens.js";
import type { Edit } from "../../../src/fixups/edits.js";
import { insertBefore, replaceRun } from "../../../src/fixups/splices.js";
import { fileNameOf } from "../../../src/project/modules/file-paths.js";
import { membersOf } from "../../../src/project/types/declarations.js";
import type { Unit } from "../../../src/project/types/project.js";
import type { Namespace } from "../../../src/project/types/types.js";
import { type Binding, BindingKind } from "../../../src/semantic/model.js";
import type { SourceFile } from "../../../src/semantic/source-file.js";
import { type Container, Kind, type Node, type Prefix } from "../../../src/syntax/ast.js";
import { docStart, importedName, isBuiltin } from "../../../src/syntax/queries.js";
import { mayGo } from "../../shared/mentions.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { freeName } from "../matching/free-names.js";
import { addedAfter, linesAt } from "../matching/new-code.js";
import { codeOf } from "../matching/source-text.js";
import { isPath } from "../matching/spelling.js";
import { unwrapMixin } from "./inline-mixin.js";
import { mayUseName, mixinsOf, namesFrom } from "./mixin-names.js";

export const usingNamespace: Rule = {
  name: "using-namespace",
  task: "upgrade",
  summary: "Replaces `usingnamespace` with a constant for each name that it brought in",
  explanation:
    "Methods stay methods, so no use has to change. Where the names cannot be read from a container of the project, as " +
    "with `@cImport`, those that the project uses are declared. A struct that is written in place is unwrapped.\n\n" +
    "It is listed if it brings in a variable, or a name that a field or an outer declaration has too. A local of such a name is renamed.",
  example: `
 const limits = struct {
     pub const most = 9;
 };
 
-pub usingnamespace limits;
+pub const most = limits.most;
`,
  isPermanent: true,
  step: 15,

  check: (file, context) =>
    (file.text.includes("usingnamespace") ? file.liveness.containers : []).flatMap((container) => {
      const mixins = mixinsOf(container);
      const findings = mixins.map((mixin) => findingFor(context.unitOf(file), container, mixin));
      // Two `usingnamespace`s may bring in the same name, so only the first is fixed now. The next is fixed when the
      // rewritten file is checked again.
      const first = findings.find(({ fix }) => fix);
      return findings.map((finding) => (finding === first ? finding : { ...finding, fix: undefined }));
    }),
};

function findingFor(unit: Unit, container: Container, mixin: Prefix): Finding {
  const { file } = unit;
  const keyword = mixin.operand.first - 1;
  const report = (advice: string, edits?: Edit[]): Finding =>
    changed(file, { first: keyword, last: keyword }, `'usingnamespace' is gone in 0.15: ${advice}`, edits);
  const unwrapped = unwrapMixin(unit, container, mixin);
  if (unwrapped) return report("move the struct's members out of it", [unwrapped]);
  const advice = "declare each name that you need, or put the mixin in a field";
  const home: Namespace = { kind: "container", frame: unit.frame, node: container };
  const brought = namesFrom(unit, home, mixin);
  if (typeof brought === "string") return report(`${advice}; ${brought}`);
  const isPublic = keyword > mixin.first;
  // What a private `usingnamespace` brings in can be used only in its own file, so only the names used there are kept.
  const names = [...brought.keys()].filter(
    (name) => !membersOf(home).declarations.has(name) && (isPublic || mayUseName(unit, home, name)),
  );
  const room = names.map((name) => (membersOf(home).fields.has(name) ? undefined : makeRoomFor(file, container, name)));
  const clash = names[room.indexOf(undefined)];
  if (clash) return report(`${advice}; a declaration '${clash}' would clash with another name`);
  const { operand } = mixin;
  const isNamed = isPath(file, operand) && importedName(file.tokens, operand) === undefined;
  const wishes = wishesFor(file, operand).filter((wish) => !names.includes(wish) && !membersOf(home).fields.has(wish));
  const source = isNamed ? codeOf(file, operand) : freeName(file, container, ...wishes, "the_mixin");
  const lines = names.map((name) => {
    const member = `${source}.${spellMember(name)}`;
    const value = brought.get(name) === "always" ? member : `if (@hasDecl(${source}, "${name}")) ${member} else {}`;
    return `${isPublic ? "pub " : ""}const ${spellMember(name)} = ${value};`;
  });
  // The compiler always analysed the `X` of `usingnamespace X;`, and so found the tests and exports in it. It analyses
  // a constant only if that is used, so `comptime { _ = X; }` is added to keep them.
  if (lines.length === 0 || !mayGo(unit, operand)) lines.push(`comptime {\n    _ = ${source};\n}`);
  const code = lines.join("\n");
  const start = names.length > 0 ? mixin.first : docStart(file.tokens, mixin);
  const own = isNamed
    ? [{ ...file.tokens.span(start, mixin.last + 1), text: linesAt(file, mixin.first, code) }]
    : [...replaceRun(file, { first: mixin.first, last: keyword }, `const ${source} =`), addedAfter(file, mixin, code)];
  return report(advice, [...own, ...room.flatMap((edits) => edits ?? [])]);
}

/**
 * Returns the edits that let `container` declare `name` without a clash. If a nested container declares `name` too, a
 * bare `name` inside that container would be ambiguous, so it becomes `@This().name`. A local or parameter called
 * `name` is renamed, since Zig does not let it shadow a declaration. Returns undefined if a clash cannot be avoided.
 */
function makeRoomFor(file: SourceFile, container: Container, name: string): Edit[] | undefined {
  const { references, nodeIndex, tokens } = file;
  const mentionsInside = (binding: Binding): Token[] =>
    references.mentionsOf(binding).filter((token) => container.first <= token && token <= container.last);
  const outer = references.lookUp(name, container.first);
  if (outer && (outer.kind !== BindingKind.Declaration || mentionsInside(outer).length > 0)) return undefined;
  const edits: Edit[] = [];
  for (const inner of references.declaredIn(name, container.first - 1, container.last)) {
    const mentions = mentionsInside(inner);
    if (inner.kind !== BindingKind.Declaration) {
      const renamed = freeName(file, inner.scope, `${name}_value`);
      edits.push(...[inner.name, ...mentions].map((token) => ({ ...tokens.span(token), text: renamed })));
      continue;
    }
    const isQualifiable = (token: Token): boolean =>
      tokens.tags[token - 1] !== Tag.Test &&
      nodeIndex.enclosing(nodeIndex.nodeAt(token), Kind.Container) === inner.scope;
    if (!mentions.every(isQualifiable)) return undefined;
    edits.push(...mentions.map((token) => insertBefore(file, token, "@This().")));
  }
  return edits;
}

/**
 * Suggests names, best first, for the constant that will hold the operand of a `usingnamespace`. Both
 * `@import("FooBar.zig")` and `FooBar(T)` give `foo_bar`.
 */
function wishesFor({ tokens }: SourceFile, operand: Node): string[] {
  const imported = importedName(tokens, operand);
  const maker = operand.kind === Kind.Call ? tokens.name(operand.callee.last) : undefined;
  const stem = imported === undefined ? maker : fileNameOf(imported).replace(/\.zig$/, "");
  const name = stem?.replace(/(?<=[a-z\d])(?=[A-Z])/g, "_").toLowerCase();
  const isUsable = name !== undefined && spellMember(name) === name && !/^(?:[uif]\d+|type|void|bool)$/.test(name);
  return isUsable ? [name, `${name}_mixin`] : isBuiltin(tokens, operand, "@cImport") ? ["c"] : ["mixin"];
}
