import type { Unit } from "../../../../src/project/types/project.js";
import { behindPointer, isKnown } from "../../../../src/project/types/types.js";
import type { Node } from "../../../../src/syntax/ast.js";
import { callOf } from "../../../../src/syntax/queries.js";
import type { Rule } from "../../../shared/rule.js";
import { mentionsOfAlias, searchFor } from "../../matching/find-matches.js";
import { shownAsAdded } from "../../matching/helpers.js";
import type { Found } from "../../matching/row.js";
import { addingStandIns, type StandIn } from "../../stand-ins/shared-stand-ins.js";
import { BOUNDED_ARRAY, withWriter } from "./bounded-array.js";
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
${shownAsAdded(SINGLY_LINKED_LIST)}
`,
  isPermanent: true,
  step: 15,

  check: addingStandIns(
    () => STAND_INS,
    (name) => `'${name}(…)' of std is gone in 0.15: the project needs one of its own`,
  ),
};

function replacing(owner: string, names: readonly string[], sourceFor: StandIn["sourceFor"]): StandIn {
  const find = searchFor(...names.map((name) => ({ match: `${owner}.${name}` })));
  return { names, usesIn: (unit) => calledAmong(unit, find(unit)), sourceFor };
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
function calledAmong(unit: Unit, mentions: readonly Found[]): Node[] {
  const { nodeIndex } = unit.file;
  const isCalled = (node: Node): boolean => callOf(nodeIndex, node) !== undefined;
  const paths = mentions.map(({ node }) => node);
  return paths.filter(
    (path) => isCalled(path) || mentionsOfAlias(unit.file, path).some((use) => isCalled(nodeIndex.nodeAt(use))),
  );
}
