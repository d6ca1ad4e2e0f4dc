import { input } from "./characters.js";
import { tokenMemory } from "./memory.js";
import { nameLimit, resetNames } from "./names.js";
import { BATCH_SIZE, batch, scan } from "./scanner.js";
import { Tag } from "./tags.js";
import { LOOKAHEAD, type Span, type Token, Tokens } from "./tokens.js";

/** The tokens of a previous version of the text, and the edits that turn that version into the one to lex now. */
export interface Earlier {
  readonly tokens: Tokens;
  readonly edits: readonly (Span & { readonly text: string })[];
}

/**
 * The `nameIds` array of the text that was lexed last. It serves to recognise that text's tokens, which are the only
 * ones that can be reused as `earlier`: the ids of names come from one global table, which is reset for each new text.
 */
let latest: Int32Array | undefined;

/**
 * Splits source of Zig 0.12 to 0.17 into tokens. It never throws: bad input ends the list with an `Invalid` token. If
 * `earlier` holds the result of the previous call, and that had no `Invalid` token, only the edited lines are scanned
 * again.
 */
export function lex(text: string, earlier?: Earlier): Tokens {
  const lexer = new Lexer(text);
  if (earlier && earlier.tokens.nameIds === latest && earlier.tokens.fault === undefined) lexer.scanAround(earlier);
  else resetNames();
  const tokens = lexer.finish();
  latest = tokens.nameIds;
  return tokens;
}

type Columns = Pick<Tokens, "tags" | "starts" | "ends" | "nameIds">;

/** This guess sizes the token arrays. Zig's standard library averages six characters a token, so five leaves room. */
const CHARACTERS_PER_TOKEN = 5;
/** A token takes four bytes in each of `starts`, `ends` and `nameIds`, and one in `tags`. */
const BYTES_PER_TOKEN = 13;

function allocate(atLeast: number): Columns {
  const buffer = tokenMemory.take(atLeast * BYTES_PER_TOKEN);
  const capacity = Math.floor(buffer.byteLength / BYTES_PER_TOKEN);
  return {
    starts: new Int32Array(buffer, 0, capacity),
    ends: new Int32Array(buffer, capacity * 4, capacity),
    nameIds: new Int32Array(buffer, capacity * 8, capacity),
    tags: new Uint8Array(buffer, capacity * 12, capacity),
  };
}

/** A lexer gathers the tokens of one text, from the scanner or from an earlier result. */
class Lexer {
  private columns: Columns;
  private count = 0;
  private at: number;
  private lastTag = Tag.Count;

  constructor(private readonly text: string) {
    input.load(text);
    this.columns = allocate(Math.ceil(text.length / CHARACTERS_PER_TOKEN) + 4 * LOOKAHEAD);
    this.at = text.startsWith("\ufeff") ? 1 : 0;
  }

  finish(): Tokens {
    this.scanUntil(this.text.length + 1);
    const { count, columns } = this;
    // The arrays may hold old data, so the `LOOKAHEAD` entries after the last token are zeroed and the rest is cut off.
    const trimmed = <Column extends Uint8Array | Int32Array>(column: Column): Column =>
      column.subarray(0, count + LOOKAHEAD).fill(0, count) as Column;
    const fault = this.lastTag === Tag.Invalid ? batch.fault : undefined;
    return new Tokens(
      this.text,
      count,
      trimmed(columns.tags),
      trimmed(columns.starts),
      trimmed(columns.ends),
      trimmed(columns.nameIds),
      nameLimit(),
      fault,
    );
  }

  /** Scans the edited lines, and copies the tokens of all others. That is safe because no Zig token spans lines. */
  scanAround({ tokens, edits }: Earlier): void {
    let shift = 0;
    for (const { start, end, text } of edits) {
      this.copy(tokens, tokens.lines.start(tokens.lines.lineAt(start)), shift);
      shift += text.length - (end - start);
      this.scanUntil(tokens.lines.start(tokens.lines.lineAt(end) + 1) + shift);
    }
    this.copy(tokens, tokens.text.length, shift);
  }

  private scanUntil(until: number): void {
    while (this.at < until && this.lastTag > Tag.Invalid) {
      this.at = scan(this.at, Math.min(until, this.at + BATCH_SIZE));
      this.append(batch, 0, batch.count);
    }
  }

  /**
   * Copies the tokens of `earlier` that lie between the lexer's position and `until`, an offset in the earlier text.
   * `shift` is how far the edits have moved that stretch of text.
   */
  private copy(earlier: Tokens, until: number, shift: number): void {
    if (this.at >= until + shift || this.lastTag <= Tag.Invalid) return;
    const first = this.count;
    this.append(earlier, earlier.at(this.at - shift - 1) + 1, earlier.at(until - 1) + 1);
    const {
      count,
      columns: { starts, ends },
    } = this;
    for (let token = first; shift !== 0 && token < count; token++) {
      starts[token] += shift;
      ends[token] += shift;
    }
    this.at = until + shift;
  }

  private append(source: Columns, from: Token, to: Token): void {
    if (from === to) return;
    const needed = this.count + to - from + LOOKAHEAD;
    if (needed > this.columns.tags.length) {
      const full = this.columns;
      this.columns = allocate(needed * 2);
      copyTokens(full, 0, this.count, this.columns, 0);
      tokenMemory.release(full.starts);
    }
    copyTokens(source, from, to, this.columns, this.count);
    this.count += to - from;
    this.lastTag = source.tags[to - 1];
  }
}

function copyTokens(source: Columns, from: Token, to: Token, target: Columns, at: Token): void {
  target.tags.set(source.tags.subarray(from, to), at);
  target.starts.set(source.starts.subarray(from, to), at);
  target.ends.set(source.ends.subarray(from, to), at);
  target.nameIds.set(source.nameIds.subarray(from, to), at);
}
