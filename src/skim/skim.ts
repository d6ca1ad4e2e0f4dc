import { Tag } from "../../lexer/tags.js";
import type { Tokens } from "../../lexer/tokens.js";
import { skimMembers } from "./containers.js";
import { DOUBT } from "./doubt.js";
import { Skim } from "./state.js";

/**
 * True only if the tokens parse and liveness would find nothing wrong, under any Zig version.
 * False says nothing: the skim builds no tree, and gives up at whatever is wrong, rare or hard to
 * tell. So it may count too few mutations and too many errors, and never the reverse.
 */
export function isSurelyClean(tokens: Tokens): boolean {
  const s = new Skim(tokens);
  try {
    const end = skimMembers(s, 0, Tag.Struct);
    s.tally.closeContainer(0, 0);
    return s.tags[end] === Tag.Eof && s.tally.waiting === 0;
  } catch (error) {
    if (error !== DOUBT) throw error;
    return false;
  } finally {
    s.tally.release();
  }
}
