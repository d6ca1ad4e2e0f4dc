import { groupBy, remembered } from "../../../../src/base/collections.js";
import { replaceRun } from "../../../../src/fixups/splices.js";
import { splices } from "../../../../src/fixups/table.js";
import { importNameFor } from "../../../../src/project/modules/file-paths.js";
import type { Unit } from "../../../../src/project/types/project.js";
import { behindPointer, isKnown } from "../../../../src/project/types/types.js";
import { UseIndex } from "../../../../src/project/uses/use-index.js";
import { Kind, type Node } from "../../../../src/syntax/ast.js";
import { callOf } from "../../../../src/syntax/queries.js";
import { type Fix, fixAcross, type Rule } from "../../../shared/rule.js";
import { ChangeSetBuilder } from "../../../shared/signatures.js";
import { mentionsOfAlias, searchFor } from "../../matching/find-matches.js";
import { changed } from "../../matching/findings.js";
import type { Found } from "../../matching/row.js";
import { addHelper } from "../../streams/stand-ins.js";
import { BOUNDED_ARRAY, withWriter } from "./bounded-array.js";
import { homesOf } from "./home-file.js";
import { JSON_STREAM } from "./json-stream.js";
import { FIFO_STREAMS, LINEAR_FIFO } from "./linear-fifo.js";
import { DOUBLY_LINKED_LIST, SINGLY_LINKED_LIST } from "./linked-lists.js";
import { BIT_READER, BIT_WRITER, LIMITED_READER } from "./small-streams.js";

export const ownContainers: Rule = {
  name: "own-containers",
  task: "upgrade",
  summary: "Adds a container or a stream to the project that `std` no longer has from 0.15 on",
  explanation:
    "For `BoundedArray`, the generic linked lists, `LinearFifo`, JSON's `WriteStream`, and the limited and bit streams. " +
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
    STAND_INS.filter(({ names }) => names.some((name) => file.tokens.occurrences.has(name))).flatMap((standIn) => {
      const unit = context.unitOf(file);
      const [use] = usesIn(unit, standIn);
      if (!use) return [];
      const units = (UseIndex.around(unit) ?? UseIndex.within(unit)).project.units;
      const message = `'${file.tokens.name(use.last)}(…)' of std is gone in 0.15: the project needs one of its own`;
      return { ...changed(file, use, message), fix: fixesFor(standIn)(units).get(unit) };
    }),
};

/** A declaration that is added to a project in place of one or more of `std`. */
interface StandIn {
  /** The names that it replaces. If there are several, it is a namespace that has a member for each. */
  readonly names: readonly string[];
  readonly find: ReturnType<typeof searchFor>;
  /** Gives its Zig source, with the methods that the files of the project may need. */
  sourceFor(units: readonly Unit[]): string;
}

function replacing(owner: string, names: readonly string[], sourceFor: StandIn["sourceFor"]): StandIn {
  return { names, find: searchFor(...names.map((name) => ({ match: `${owner}.${name}` }))), sourceFor };
}

const STAND_INS: readonly StandIn[] = [
  replacing("std", ["BoundedArray"], (units) =>
    units.some((unit) => findWriters(unit).length > 0) ? withWriter(BOUNDED_ARRAY) : BOUNDED_ARRAY,
  ),
  replacing("std", ["SinglyLinkedList"], () => SINGLY_LINKED_LIST),
  replacing("std", ["DoublyLinkedList"], () => DOUBLY_LINKED_LIST),
  replacing("std.fifo", ["LinearFifo"], linearFifoFor),
  replacing("std.json", ["WriteStream", "writeStream"], () => JSON_STREAM),
  replacing("std.io", ["LimitedReader", "limitedReader"], () => LIMITED_READER),
  replacing("std.io", ["BitReader", "bitReader"], () => BIT_READER),
  replacing("std.io", ["BitWriter", "bitWriter"], () => BIT_WRITER),
];

function linearFifoFor(units: readonly Unit[]): string {
  const streams = Object.entries(FIFO_STREAMS).flatMap(([name, source]) => {
    const find = searchFor({ match: `$fifo.${name}($args...)`, when: mayBeFifo });
    return units.some((unit) => find(unit).length > 0) ? `\n${source}` : [];
  });
  return LINEAR_FIFO.replace(/(?=\n {4}\};\n\}$)/, () => streams.join(""));
}

function mayBeFifo({ unit, holes }: Found): boolean {
  const type = behindPointer(unit.typeOf(holes.fifo));
  return type.kind === "library" ? type.path.startsWith("std.fifo.") : !isKnown(type);
}

const findWriters = searchFor({ match: "$list.writer()", types: { list: "std.BoundedArray" } });

/**
 * Returns the mentions of an old `std` container, such as `std.BoundedArray`, in a file. A mention counts only if it is
 * called, directly or through an alias, since 0.15 has linked lists of the same names that take no type argument.
 */
function usesIn(unit: Unit, { find }: StandIn): Node[] {
  const { nodeIndex } = unit.file;
  const isCalled = (node: Node): boolean => callOf(nodeIndex, node) !== undefined;
  const paths = find(unit).map(({ node }) => node);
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
  const [name, ...others] = standIn.names;
  const alias = (others.length > 0 ? [] : usesIn(home, standIn))
    .map((use) => nodeIndex.parentOf(use) as Node)
    .find((node) => node.kind === Kind.VarDecl && tree.root.members.includes(node) && tokens.spells(node.name, name));
  const helper = addHelper(home, standIn.sourceFor(all), alias && name);
  changes.add(home, [...splices(helper.edits), ...(alias ? [{ kind: "remove", node: alias } as const] : [])]);
  for (const user of users) {
    const path = user === home ? helper.name : `@import("${importNameFor(user.path, home.path)}").${helper.name}`;
    const uses = usesIn(user, standIn).filter((use) => user !== home || nodeIndex.parentOf(use) !== alias);
    const spell = ({ last }: Node): string => (others.length > 0 ? `${path}.${user.file.tokens.name(last)}` : path);
    changes.add(user, splices(uses.flatMap((use) => replaceRun(user.file, use, spell(use)))));
  }
  return fixAcross(home, `Add a ${name} to the project`, changes);
}
