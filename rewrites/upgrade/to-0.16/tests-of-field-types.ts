import { Tag } from "../../../lexer/tags.js";
import { importNameFor, stemOf } from "../../../src/project/modules/file-paths.js";
import { constantValue, membersOf } from "../../../src/project/types/declarations.js";
import type { Frame } from "../../../src/project/types/frame.js";
import type { Unit } from "../../../src/project/types/project.js";
import { typeIn, typeNamedBy } from "../../../src/project/types/type-of.js";
import { denoted, type Namespace, type Type } from "../../../src/project/types/types.js";
import { filesImportedBy } from "../../../src/project/workspace.js";
import { Kind, type Node } from "../../../src/syntax/ast.js";
import { hasKeyword, isDiscard } from "../../../src/syntax/queries.js";
import { walk } from "../../../src/syntax/walk.js";
import type { Finding, Rule } from "../../shared/rule.js";
import { changed } from "../matching/findings.js";
import { addedAfter } from "../matching/new-code.js";
import { nodesAt } from "../matching/source-text.js";

export const testsOfFieldTypes: Rule = {
  name: "tests-of-field-types",
  task: "upgrade",
  summary: "Keeps the tests of a file or a container that is reached only as the type of a field",
  explanation:
    "From 0.16, the compiler looks at the fields of a container only once something needs them. A test that merely " +
    "mentions the container, with `_ =` or `refAllDecls`, then no longer brings in the tests of their types.",
  example: `
 const Parser = struct {
     offset: usize,
 
     test "parses" {}
 };
 
 pub const Document = struct { parser: Parser };
 
 test {
     _ = Document;
+    _ = Parser;
 }
`,
  isPermanent: true,
  step: 16,

  check(file, context) {
    if (!context.journey.takes(16)) return [];
    const statements = nodesAt(file, Tag.Test).flatMap((test) => (test.kind === Kind.Test ? test.body.statements : []));
    const unit = context.unitOf(file);
    const mentions = statements.filter((statement) => mentionedBy(unit, statement).length > 0);
    const mentioned = mentions.flatMap((statement) => mentionedBy(unit, statement));
    return mentions.length > 0 ? addMentions(unit, mentions[mentions.length - 1], atRisk(mentioned)) : [];
  },
};

/**
 * Returns the containers that a statement of a test merely mentions, as `_ = Document;` and `refAllDecls(Document)` do.
 * For `refAllDecls`, the public containers that its argument declares are included.
 */
function mentionedBy(unit: Unit, statement: Node): Namespace[] {
  const { tokens } = unit.file;
  if (statement.kind === Kind.Assign && isDiscard(tokens, statement))
    return ownContainers(unit, denoted(unit.typeOf(statement.value)));
  if (statement.kind !== Kind.Call || !tokens.name(statement.callee.last).startsWith("refAllDecls")) return [];
  return statement.args
    .flatMap((argument) => ownContainers(unit, denoted(unit.typeOf(argument))))
    .flatMap((container) => [container, ...publicContainersOf(container)]);
}

function publicContainersOf({ frame, node }: Namespace): Namespace[] {
  return node.members.flatMap((member) =>
    member.kind === Kind.VarDecl && member.value && hasKeyword(frame.unit.file.tokens, member, Tag.Pub)
      ? ownContainers(frame.unit, typeNamedBy(frame, member.value))
      : [],
  );
}

/**
 * Returns the container that is left when pointers, optionals and the like are taken off `type`, such as the `T` of
 * `?*T`. It must be declared in `unit` or in a file that `unit` imports by its path. A container of another module is
 * left out: Zig never ran its tests with this module's, and importing its file by path would be an error.
 */
function ownContainers(unit: Unit, type: Type): Namespace[] {
  if (type.kind !== "container") return type.kind !== "type" && "child" in type ? ownContainers(unit, type.child) : [];
  return isOwnFile(unit, type.frame.unit) ? [type] : [];
}

/**
 * Returns the containers that the type expression `type` names, following aliases. For `parser.Token`, those are both
 * `Token` and the file `parser`.
 */
function containersBehind(start: Frame, type: Node): Namespace[] {
  const found: Namespace[] = [];
  const pending = new Map([[type, start]]);
  // The loop also visits the values of the aliases that it adds.
  for (const [code, frame] of pending)
    walk(code, (node) => {
      const { unit } = frame;
      found.push(...ownContainers(unit, denoted(typeIn(frame, node))));
      const declaration = node.kind === Kind.Identifier || node.kind === Kind.Field ? unit.resolve(node) : undefined;
      const value = declaration && isOwnFile(unit, declaration.frame.unit) && constantValue(declaration);
      if (value && value.kind !== Kind.Container) pending.set(value, declaration.frame);
      return node.kind !== Kind.Container && node.kind !== Kind.If && node.kind !== Kind.Switch;
    });
  return found;
}

function isOwnFile(unit: Unit, other: Unit): boolean {
  return other === unit || filesImportedBy(unit).includes(other.path);
}

/**
 * Returns the files and containers whose tests 0.16 may no longer run, because they are reached only through the field
 * types of the `mentioned` containers.
 */
function atRisk(mentioned: readonly Namespace[]): Namespace[] {
  const reached = new Map(mentioned.filter((one) => !isUsedByOwnTest(one)).map((one) => [one.node, one]));
  // The loop also visits the containers that it adds.
  for (const container of reached.values())
    for (const field of membersOf(container).fields.values())
      for (const next of field.type ? containersBehind(container.frame, field.type) : [])
        if (!reached.has(next.node)) reached.set(next.node, next);
  const withFiles = (containers: Iterable<Namespace>): Map<Node, Namespace> =>
    new Map([...containers].flatMap((one) => [one, one.frame.unit.root]).map((one) => [one.node, one]));
  const safe = withFiles(mentioned);
  return [...withFiles(reached.values()).values()].filter(
    ({ node }) => !safe.has(node) && node.members.some(({ kind }) => kind === Kind.Test),
  );
}

/**
 * Tells whether a test in the file that declares a container makes a value of that container, such as `T{…}` or
 * `T.init(…)`. The compiler then has to resolve the container's field types, so their tests still run.
 */
function isUsedByOwnTest({ frame: { unit }, node }: Namespace): boolean {
  const { tokens, nodeIndex } = unit.file;
  const holder = nodeIndex.parentOf(node);
  const name = holder?.kind === Kind.VarDecl ? tokens.name(holder.name) : stemOf(unit.path);
  return tokens.occurrences
    .of(name)
    .some(
      (token) =>
        nodeIndex.enclosing(nodeIndex.nodeAt(token), Kind.Test) &&
        /^\w+(?:\{|\.init\w*\()/.test(tokens.slice(token, token + 3)),
    );
}

function addMentions(unit: Unit, statement: Node, containers: readonly Namespace[]): Finding[] {
  const paths = containers.flatMap((container) => pathTo(unit, container) ?? []);
  if (paths.length === 0) return [];
  const message = `this no longer runs the tests of ${paths.join(", ")} in 0.16: mention each in a test`;
  const lines = paths.map((path) => `_ = ${path};`).join("\n");
  return [changed(unit.file, statement, message, [addedAfter(unit.file, statement, lines)])];
}

/**
 * Returns the code by which `unit` can name a file, or a container that is declared in one, such as `Parser.State`.
 * Returns undefined for the file `unit` itself, for a container inside a function, and for one that is private to
 * another file.
 */
function pathTo(unit: Unit, { frame, node }: Namespace): string | undefined {
  const home = frame.unit;
  const { tokens, nodeIndex, tree } = home.file;
  if (node === tree.root) return home === unit ? undefined : `@import("${importNameFor(unit.path, home.path)}")`;
  const holder = nodeIndex.parentOf(node);
  const outer = holder && nodeIndex.parentOf(holder);
  if (holder?.kind !== Kind.VarDecl || outer?.kind !== Kind.Container) return undefined;
  const name = tokens.slice(holder.name);
  if (home === unit && outer === tree.root) return name;
  const isVisible = home === unit || hasKeyword(tokens, holder, Tag.Pub);
  const path = isVisible ? pathTo(unit, { kind: "container", frame, node: outer }) : undefined;
  return path && `${path}.${name}`;
}
