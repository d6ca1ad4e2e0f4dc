import { Tag } from "../../lexer/tags.js";
import type { Token } from "../../lexer/tokens.js";
import type { SourceFile } from "../semantic/source-file.js";
import { rewriteComment, type TrailingSpan } from "./comments.js";
import type { Edit } from "./edits.js";
import { layoutOf } from "./layout.js";

/**
 * A gap is the white space and comments after one token. This type lists the changes that are wanted there. A changed
 * gap always ends the token's line, so code that followed on that line moves to a new one.
 */
export interface Gap {
  /**
   * `added` holds texts to put in front of the comment at the end of the token's line. `dropped` holds the parts to
   * delete from that comment.
   */
  readonly added: string[];
  readonly dropped: TrailingSpan[];
  /** `lines` are inserted below the token and its comment, lowest `rank` first. Each text includes its indentation. */
  readonly lines: { readonly text: string; readonly rank: number }[];
  /** The indentation for the next token, if it has to move to a new line. If unset, the nearby code decides. */
  breakIndent?: string;
}

/** `Gaps` collects all changes to each gap and makes one edit of them, so that they cannot overlap or change order. */
export class Gaps {
  private readonly gaps = new Map<Token, Gap>();

  constructor(private readonly file: SourceFile) {}

  after(token: Token): Gap {
    const gap = this.gaps.get(token) ?? { added: [], dropped: [], lines: [] };
    this.gaps.set(token, gap);
    return gap;
  }

  edits(): Edit[] {
    return [...this.gaps].map(([token, gap]) => this.render(token, gap));
  }

  private render(token: Token, { added, dropped, lines, breakIndent }: Gap): Edit {
    const { tokens, text } = this.file;
    const layout = layoutOf(this.file);
    const newline = layout.newlineAt(token);
    const start = tokens.ends[token];
    const oldComment = tokens.trailingComment(token);
    const comment = rewriteComment(text, oldComment, dropped, added, newline + layout.indentAt(token));
    const spacing = oldComment ? text.slice(start, oldComment.start) : " ";
    const newLines = lines.sort((a, b) => a.rank - b.rank).map((line) => newline + line.text);
    const tail = comment && spacing + comment;
    if (tokens.endsLine(token)) {
      const end = tokens.lines.end(tokens.line(token));
      const untouched = added.length + dropped.length === 0;
      return { start, end, text: (untouched ? text.slice(start, end) : tail) + newLines.join("") };
    }
    const outdents = breakIndent === undefined && tokens.tags[token + 1] === Tag.RBrace;
    const indent = breakIndent ?? layout.indentAt(outdents ? this.file.nodeIndex.nodeAt(token + 1).first : token);
    return { start, end: tokens.starts[token + 1], text: tail + newLines.join("") + newline + indent };
  }
}
