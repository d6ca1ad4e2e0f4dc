// Finds the paths that a `build.zig` uses. Only its tokens are read, so the script may have syntax errors.

import { lex } from "../../lexer/lex.js";
import { stringValue } from "../../lexer/quoting.js";
import { Tag } from "../../lexer/tags.js";
import type { Span, Token, Tokens } from "../../lexer/tokens.js";
import { filesMentionedIn } from "./mentioned-files.js";

export interface BuildPaths {
  readonly imported: readonly string[];
  /**
   * The values of all `"…"` literals that do not follow `.step(` or `.name =`. Any of them could be a path relative to
   * the package's root.
   */
  readonly literals: readonly string[];
  /** The `.zig` paths that are relative to the working directory, as in `.{ .cwd_relative = "src/main.zig" }`. */
  readonly cwdLiterals: readonly (Span & { readonly path: string })[];
  /**
   * The names of the `-D` options whose type is `LazyPath`, or whose value is used as a path relative to the working
   * directory.
   */
  readonly cwdOptions: readonly string[];
  /** Whether the text has one of the usual ways to install, copy or iterate over the root folder of its package. */
  readonly walksRoot: boolean;
}

/** Matches, for example, `.source_dir = b.path(".")`, `addCopyDirectory(b.path("")` and `build_root.handle.walk`. */
const WALKS_ROOT =
  /(?:\.source_dir\s*=|Directory\()\s*\w+\.path\("(?:\.\/?)?"\)|root(?:_dir)?\.handle\.(?:walk|iterate|openDir\((?:[\w.]+, )?"\.")/;

export function buildPathsIn(source: string): BuildPaths {
  const tokens = lex(source);
  const textOf = (token: Token): string => stringValue(tokens.slice(token));
  const cwdTokens = cwdRelativeTokens(tokens);
  const paths = {
    imported: filesMentionedIn(tokens).imported.filter((name) => name.endsWith(".zig")),
    literals: [
      ...new Set(
        tokens
          .withTag(Tag.String)
          .filter((token) => !isName(tokens, token))
          .map(textOf),
      ),
    ],
    cwdLiterals: cwdTokens
      .filter((token) => tokens.tags[token] === Tag.String && isCwdRelative(tokens, token - 2))
      .map((token) => ({ ...tokens.span(token), path: textOf(token) }))
      .filter(({ path }) => path.endsWith(".zig")),
    cwdOptions: cwdOptionsIn(tokens, cwdTokens).map(textOf),
    walksRoot: WALKS_ROOT.test(source),
  };
  tokens.release();
  return paths;
}

/**
 * Tells whether a string is the name of a build step or an artifact, as in `b.step("test", …)` or `.name = "app"`. Such
 * a string is not a path, even if a folder has that name.
 */
function isName(tokens: Tokens, string: Token): boolean {
  const isAfterDot = tokens.tags[string - 3] === Tag.Dot;
  return isAfterDot && (tokens.spells(string - 2, "step") || tokens.spells(string - 2, "name"));
}

function isCwdRelative(tokens: Tokens, token: Token): boolean {
  return tokens.spells(token, "cwd_relative") || tokens.spells(token, "cwdRelativePath");
}

/** Returns the tokens of each value that is given to `.cwd_relative` or passed to `cwdRelativePath`. */
function cwdRelativeTokens(tokens: Tokens): Token[] {
  const found: Token[] = [];
  for (const name of tokens.withTag(Tag.Identifier).filter((token) => isCwdRelative(tokens, token))) {
    const end = closerAfter(tokens, name + 2);
    for (let token = name + 2; token < end; token++) found.push(token);
  }
  return found;
}

/** Returns the `)` or `}` that closes the innermost parentheses or braces around `start`. */
function closerAfter({ tags, count }: Tokens, start: Token): Token {
  let depth = 0;
  for (let token = start; token < count; token++) {
    if (tags[token] === Tag.LParen || tags[token] === Tag.LBrace) depth++;
    else if ((tags[token] === Tag.RParen || tags[token] === Tag.RBrace) && --depth < 0) return token;
  }
  return count - 1;
}

/**
 * Returns the `"name"` token of each `b.option(T, "name", …)` whose type is `LazyPath`, or whose value is used as a
 * path relative to the working directory, directly or through a variable. `cwdTokens` are the tokens of all values that
 * the script gives to `.cwd_relative` or `cwdRelativePath`.
 */
function cwdOptionsIn(tokens: Tokens, cwdTokens: readonly Token[]): Token[] {
  const { tags } = tokens;
  const cwdWords = new Set(cwdTokens.filter((token) => tags[token - 1] !== Tag.Dot).map((one) => tokens.slice(one)));
  const calls = tokens
    .withTag(Tag.Identifier)
    .filter((one) => tokens.spells(one, "option") && tags[one + 1] === Tag.LParen);
  return calls.flatMap((call) => {
    const [name, end] = [tags.indexOf(Tag.String, call), closerAfter(tokens, call + 2)];
    if (name < 0 || name > end) return [];
    const holders = holdersOf(tokens, call, end);
    const isPath = tokens.slice(call, name).includes("LazyPath") || cwdTokens.includes(call);
    return isPath || holders.some((holder) => cwdWords.has(holder)) ? name : [];
  });
}

/**
 * Returns the names that may hold the result of a call: the `x` of a `const x = …` that contains the call, and the `y`
 * of `if (call()) |y|` or `if (x) |y|`.
 */
function holdersOf(tokens: Tokens, call: Token, end: Token): string[] {
  const { tags } = tokens;
  const capturedAfter = (last: Token): string[] =>
    tags[last + 1] === Tag.RParen && tags[last + 2] === Tag.Pipe ? [tokens.slice(last + 3)] : [];
  let start = call;
  while (start > 0 && ![Tag.Semicolon, Tag.LBrace, Tag.RBrace].includes(tags[start - 1])) start--;
  if (tags[start] !== Tag.Const && tags[start] !== Tag.Var) return capturedAfter(end);
  const constant = tokens.slice(start + 1);
  const mentions = tokens.withTag(Tag.Identifier).filter((token) => tokens.spells(token, constant));
  return [constant, ...capturedAfter(end), ...mentions.flatMap(capturedAfter)];
}
