import fc from "fast-check";
import { expect, test } from "vitest";
import { lex } from "../lexer/lex.ts";
import { LineIndex } from "../lexer/lines.ts";
import { spellMember, unquote } from "../lexer/quoting.ts";
import { KEYWORDS, OPERATORS, Tag } from "../lexer/tags.ts";
import { applyEdits } from "../src/index.ts";

const indices = (tokens) => Array.from({ length: tokens.count - 1 }, (_, token) => token);
const words = (text) => indices(lex(text)).map((token) => lex(text).slice(token));
const tags = (text) => [...lex(text).tags.subarray(0, lex(text).count - 1)];

test("every operator and keyword is one token", () => {
  const spellings = { ...OPERATORS, ...KEYWORDS };
  expect(tags(Object.keys(spellings).join(" "))).toEqual(Object.values(spellings));
});

test.for([
  ["a<<|=b", ["a", "<<|=", "b"]],
  ["0..1", ["0", "..", "1"]],
  ["1.5e-3 0x1p+4 0xe+1 1.foo", ["1.5e-3", "0x1p+4", "0xe+1", "1.foo"]],
  ["p.**2", ["p", ".*", "*", "2"]],
  [String.raw`"a\"//b" '\'' @"x y" @as`, [String.raw`"a\"//b"`, String.raw`'\''`, '@"x y"', "@as"]],
  ["\ufeffa //// no doc\r\n/// doc\r\n\\\\ line \r\n\tb\rc", ["a", "/// doc", "\\\\ line ", "b", "c"]],
])("splits %j", ([text, expected]) => {
  expect(words(text)).toEqual(expected);
});

test("equal names share an id, however they are spelled", () => {
  const { nameIds } = lex(String.raw`a @"a" @"\x61" b _ @"_" @"é" @"\xc3\xa9" @"\u{e9}"`);
  const [a, quoted, escaped, b, blank, quotedBlank, ...accented] = nameIds.subarray(0, 9);
  expect([quoted, escaped]).toEqual([a, a]);
  expect(new Set([a, b, blank, quotedBlank, ...accented]).size).toBe(5);
});

test("names stay apart while the table grows", () => {
  const names = Array.from({ length: 20_000 }, (_, index) => `name_${index}`).join(" ");
  const { nameIds, tags: kinds } = lex(`${names} ${names} while`);
  expect(new Set(nameIds.subarray(0, 20_000)).size).toBe(20_000);
  expect(nameIds.subarray(20_000, 40_000)).toEqual(nameIds.subarray(0, 20_000));
  expect(kinds[40_000]).toBe(Tag.While);
});

test("columns are bytes, in whatever order they are asked for", () => {
  const lines = new LineIndex("x\né🦎\udc80a");
  expect([6, 3, 5, 0, 7, 2].map((offset) => lines.byteColumn(offset))).toEqual([7, 2, 6, 0, 8, 0]);
});

test("columns are bytes on a very long line too", () => {
  const [above, line] = ["// ü\n", "aé€🦎".repeat(500)];
  const lines = new LineIndex(above + line);
  const places = [2500, 5, 1280, 255, 260, 2495, 0];
  expect(places.map((place) => lines.byteColumn(above.length + place))).toEqual(places.map((place) => place * 2));
});

test("text that is not ASCII moves no token", () => {
  const text = 'a "é🦎" // \udc80€\n@"ü" \'🦎\' b';
  expect(words(text)).toEqual(["a", '"é🦎"', '@"ü"', "'🦎'", "b"]);
});

test("a buffer that is reused, or outgrown, leaves nothing of its last text", () => {
  for (const count of [3000, 10, 40_000, 0, 3000]) {
    const tokens = lex("a,".repeat(count));
    expect(tokens.count).toBe(2 * count + 1);
    expect(
      indices(tokens)
        .map((token) => tokens.slice(token))
        .join(""),
    ).toBe(tokens.text);
    tokens.release();
  }
});

test("lexing only the edited lines gives what lexing everything does", () => {
  const piece = fc.constantFrom(
    "a",
    "bc",
    " ",
    "    ",
    "\n",
    "\r\n",
    "//",
    '"',
    "@as",
    '@"a"',
    "\\\\",
    "1.",
    "=",
    "é",
    "if",
  );
  const text = (maxLength) => fc.array(piece, { maxLength }).map((pieces) => pieces.join(""));
  const described = (tokens) => ({
    fault: tokens.fault,
    tokens: Array.from({ length: tokens.count }, (_, token) => [tokens.tags[token], tokens.span(token)]),
    // Ids may differ, but not which names are equal.
    names: indices(tokens)
      .filter((token) => tokens.tags[token] === Tag.Identifier)
      .map((token, _, all) => all.find((other) => tokens.nameIds[other] === tokens.nameIds[token])),
  });
  const line = text(6).filter((some) => lex(some).fault === undefined);
  const parts = fc.array(fc.tuple(fc.array(line, { maxLength: 4 }), text(2), text(3)), { maxLength: 5 });
  fc.assert(
    fc.property(parts, (all) => {
      let source = "";
      const edits = all.map(([kept, removed, added]) => {
        source += `${kept.join("\n")} ${removed}`;
        return { start: source.length - removed.length, end: source.length, text: added };
      });
      const result = applyEdits(source, edits);
      expect(described(lex(result, { tokens: lex(source), edits }))).toEqual(described(lex(result)));
    }),
    { numRuns: 3000, seed: 1 },
  );
});

test("in the tests, tokens that were released cannot be used or released again", () => {
  const tokens = lex("a");
  tokens.release();
  expect(() => tokens.slice(0)).toThrow("after its release");
  expect(() => tokens.release()).toThrow("after its release");
});

test.for(["\u0001", "\b\f", "\\u0001", 'a"\n'])("the name %j is spelled with the escapes of Zig", (name) => {
  expect(unquote(spellMember(name))).toBe(name);
});
