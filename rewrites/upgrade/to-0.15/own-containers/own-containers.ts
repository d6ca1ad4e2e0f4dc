import { groupBy, remembered } from "../../../../src/base/collections.js";
import { replaceRun } from "../../../../src/fixups/splices.js";
import { splices } from "../../../../src/fixups/table.js";
import { importNameFor } from "../../../../src/project/modules/file-paths.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { UseIndex } from "../../../../src/project/uses/use-index.js";
import { Kind, type Node } from "../../../../src/syntax/ast.js";
import { callOf } from "../../../../src/syntax/queries.js";
import { type Fix, fixAcross, type Rule } from "../../../shared/rule.js";
import { ChangeSetBuilder } from "../../../shared/signatures.js";
import { mentionsOfAlias, searchFor } from "../../matching/find-matches.js";
import { changed } from "../../matching/findings.js";
import { helperIn } from "../../matching/helpers.js";
import { BOUNDED_ARRAY, withWriter } from "./bounded-array.js";
import { homesOf } from "./home-file.js";
import { DOUBLY_LINKED_LIST, SINGLY_LINKED_LIST } from "./linked-lists.js";

export const ownContainers: Rule = {
  name: "own-containers",
  task: "upgrade",
  summary: "Adds a `BoundedArray` or a generic linked list to the project, since `std` has none from 0.15 on",
  explanation:
    "`std.ArrayList.initBuffer` points at its storage and so cannot be copied, and the new linked lists hold no " +
    "data. A declaration with the old behaviour is added at the end of one file that uses it, and the other files " +
    "of the module import it from there. A note says where it is.",
  example: `
-pub const Stack = @import("std").SinglyLinkedList(u8);
+pub const Stack = SinglyLinkedList(u8);
+
${SINGLY_LINKED_LIST.replaceAll("$", "").replace(/^/gm, "+")}
`,
  isPermanent: true,
  needs: "project",
  step: 15,

  check: (file, context) =>
    STAND_INS.filter(({ name }) => file.text.includes(name)).flatMap((standIn) => {
      const unit = context.unitOf(file);
      const [use] = usesIn(unit, standIn);
      if (!use) return [];
      const units = (UseIndex.around(unit) ?? UseIndex.within(unit)).project.units;
      const message = `'std.${standIn.name}(…)' is gone in 0.15: the project needs one of its own`;
      return { ...changed(file, use, message), fix: fixesFor(standIn)(units).get(unit) };
    }),
};

const STAND_INS = Object.entries({
  BoundedArray: BOUNDED_ARRAY,
  SinglyLinkedList: SINGLY_LINKED_LIST,
  DoublyLinkedList: DOUBLY_LINKED_LIST,
}).map(([name, source]) => ({ name, source, find: searchFor({ match: `std.${name}` }) }));

const findWriters = searchFor({ match: "$list.writer()", types: { list: "std.BoundedArray" } });

type StandIn = (typeof STAND_INS)[number];

/**
 * Returns the mentions of an old `std` container, such as `std.BoundedArray`, in a file. A mention counts only if it is
 * called, directly or through an alias, since 0.15 has linked lists of the same names that take no type argument.
 */
function usesIn(unit: Unit, { name, find }: StandIn): Node[] {
  const { text, nodeIndex } = unit.file;
  const isCalled = (node: Node): boolean => callOf(nodeIndex, node) !== undefined;
  const paths = text.includes(name) ? find(unit).map(({ node }) => node) : [];
  return paths.filter(
    (path) => isCalled(path) || mentionsOfAlias(unit.file, path).some((use) => isCalled(nodeIndex.nodeAt(use))),
  );
}

/**
 * Maps each file that uses the `std` type that `standIn` replaces to its fix. All the files that will take the new
 * declaration from one and the same file share one fix.
 */
const fixesFor = remembered((standIn: StandIn) =>
  remembered((units: readonly Unit[]): Map<Unit, Fix> => {
    const homes = homesOf(
      units.filter((unit) => usesIn(unit, standIn).length > 0),
      units,
    );
    const groups = groupBy([...homes.keys()], (user) => homes.get(user) as Unit);
    return new Map(
      [...groups].flatMap(([home, users]) => {
        const fix = fixAt(home, users, units, standIn);
        return users.map((user) => [user, fix] as const);
      }),
    );
  }),
);

function fixAt(home: Unit, users: readonly Unit[], all: readonly Unit[], standIn: StandIn): Fix {
  const { tokens, nodeIndex, tree } = home.file;
  const changes = new ChangeSetBuilder();
  // The declaration takes over the name of an alias such as `const BoundedArray = std.BoundedArray;`.
  const alias = usesIn(home, standIn)
    .map((use) => nodeIndex.parentOf(use) as Node)
    .find(
      (node) =>
        node.kind === Kind.VarDecl && tree.root.members.includes(node) && tokens.spells(node.name, standIn.name),
    );
  const isWritten = standIn.source === BOUNDED_ARRAY && all.some((unit) => findWriters(unit).length > 0);
  const source = isWritten ? withWriter(standIn.source) : standIn.source;
  const helper = helperIn(home.file, source, alias && standIn.name);
  changes.add(home, [...splices(helper.edits), ...(alias ? [{ kind: "remove", node: alias } as const] : [])]);
  for (const user of users) {
    const path = user === home ? helper.name : `@import("${importNameFor(user.path, home.path)}").${helper.name}`;
    const uses = usesIn(user, standIn).filter((use) => user !== home || nodeIndex.parentOf(use) !== alias);
    changes.add(user, splices(uses.flatMap((use) => replaceRun(user.file, use, path))));
  }
  return fixAcross(home, `Add a ${standIn.name} to the project`, changes);
}
