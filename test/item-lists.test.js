import { expect, test } from "vitest";
import { addItems, itemsOf } from "../src/fixups/item-lists.ts";
import { applyEdits } from "../src/index.ts";
import { parsedIfValid } from "../src/semantic/source-file.ts";

test.for([
  ["f(a, // note\n    b)", "f(a, .{\n}, // note\n    b)"],
  ["f(\n    a, // note\n    b,\n)", "f(\n    a, // note\n    .{\n},\n    b,\n)"],
])("an item of several lines is added to %j outside the comment", ([call, expected]) => {
  const source = `const x = ${call};`;
  const file = parsedIfValid(source);
  const edit = addItems(file, itemsOf(file.tree.root.members[0].value), 1, [".{\n}"]);
  expect(applyEdits(source, [edit])).toBe(`const x = ${expected};`);
});
