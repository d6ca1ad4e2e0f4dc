import { type Earlier, Lexer } from "./lexer.js";
import { NameTable } from "./names.js";
import type { Tokens } from "./tokens.js";

/** Every call uses it in turn, which saves building one for each file. No result refers to it. */
const names = new NameTable();

/** Short calls let V8 swap in the optimised loop early, which a single long call would delay. */
const BATCH = 256;

/** The `nameIds` that `names` still agrees with. */
let latest: Int32Array | undefined;

/** Splits Zig 0.12 to 0.17 into tokens. Never throws: bad input ends in an `Invalid` token. */
export function lex(text: string, earlier?: Earlier): Tokens {
  const reusable = earlier && earlier.tokens.nameIds === latest && earlier.tokens.fault === undefined;
  if (!reusable) names.reset();
  const lexer = new Lexer(text, names);
  if (!reusable || lexer.scanAround(earlier)) while (lexer.scanSome(BATCH)) {}
  const tokens = lexer.finish();
  latest = tokens.nameIds;
  return tokens;
}
