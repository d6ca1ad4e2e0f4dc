import { expect, test, vi } from "vitest";
import { input } from "../lexer/characters.ts";
import { analyze, rewrite } from "../src/index.ts";
import { Snapshot } from "../src/internal.ts";
import { MARKED } from "./support/workspace.js";

test("the server's view of a text parses it once, and answers as the library does", () => {
  const source = `${MARKED}fn g(b: u8) void {}\n`;
  const tasks = ["fix", "undo", "audit", "clean", "deprecated"];
  const lexed = vi.spyOn(input, "load");
  const snapshot = new Snapshot(source, {});
  const answers = tasks.map((task) => [snapshot.rewrite(task), snapshot.analyze(task)]);
  expect(lexed.mock.calls.filter(([text]) => text === source)).toHaveLength(1);
  expect(answers).toEqual(tasks.map((task) => [rewrite(source, { task }), analyze(source, { task })]));
});
