// Finds the markers in a file. A marker is anything that `--write` left there and `--undo` can take back: inserted code
// such as `_ = x; // autofix`, or a record, which is a comment `// autofix: was …` about code that was taken out.

import { Tag } from "../../lexer/tags.js";
import { NO_TOKEN, type Span, type Token } from "../../lexer/tokens.js";
import { addTo } from "../base/collections.js";
import { type Binding, statementAt } from "../semantic/model.js";
import type { SourceFile } from "../semantic/source-file.js";
import { Kind, type Node } from "../syntax/ast.js";
import { isInBlock, statementEnd } from "../syntax/queries.js";
import { type CommentPart, commentedTokens, trailingParts } from "./comment-parts.js";
import { commentedShape, commentedValueGuard, type Shape, silentShape } from "./marker-grammar.js";
import { type FoundRecord, readRecords } from "./records.js";

/**
 * Code that this tool or ZLS, the Zig language server, inserted. `part` is its `// autofix` comment, which forms such
 * as `if (.autofix == .autofix)` do not have.
 */
export type CodeMarker = Shape & { readonly node: Node; readonly part: CommentPart | undefined };

export type Marker = CodeMarker | (FoundRecord & { readonly kind: "record" });

export interface Markers {
  readonly all: readonly Marker[];
  /** `byBinding` lists the markers that mention each declared name. */
  readonly byBinding: ReadonlyMap<Binding, readonly Marker[]>;
  /**
   * `byMention` finds a marker by the token of the name or label that it mentions, even if that is no longer declared.
   */
  readonly byMention: ReadonlyMap<Token, Marker>;
}

/**
 * Tells whether a file may hold markers. Every marker contains the word `autofix`, so most files need no further
 * search.
 */
export function mentionsAutofix({ text }: SourceFile): boolean {
  return /autofix/.test(text);
}

export function readMarkers(file: SourceFile): Markers {
  const all: Marker[] = [];
  const byBinding = new Map<Binding, Marker[]>();
  const byMention = new Map<Token, Marker>();
  if (!file.once(mentionsAutofix)) return { all, byBinding, byMention };
  const records = file.once(readRecords).found.map((record) => ({ ...record, kind: "record" as const }));
  const markers = [...commentedMarkers(file), ...silentMarkers(file), ...records];
  for (const marker of markers.sort((a, b) => markerSpan(file, a).start - markerSpan(file, b).start)) {
    const mention = mentionOf(marker);
    if (byMention.has(mention)) continue;
    all.push(marker);
    if (mention === NO_TOKEN) continue;
    byMention.set(mention, marker);
    const binding = file.references.bindingAt(mention);
    if (binding) addTo(byBinding, binding, marker);
  }
  return { all, byBinding, byMention };
}

export function markersOf(file: SourceFile, binding: Binding): readonly Marker[] {
  return file.once(readMarkers).byBinding.get(binding) ?? [];
}

function commentedMarkers(file: SourceFile): CodeMarker[] {
  const { tokens, nodeIndex } = file;
  return file.once(commentedTokens).flatMap((after) => {
    const parts = tokens.tags[after] === Tag.Semicolon ? trailingParts(tokens, after) : [];
    const part = parts.find(({ record }) => record === undefined);
    const block = part && nodeIndex.nodeAt(after);
    if (block?.kind !== Kind.Block) return [];
    const node = statementAt(block, after);
    const shape = commentedShape(tokens, node) ?? commentedValueGuard(tokens, node);
    return shape ? { node, ...shape, part } : [];
  });
}

/**
 * Finds the markers that have no comment: `if (.autofix …)` and `_ = .{ .autofix = &x }`. The word `autofix` comes
 * three tokens after the `if` of the first form, and four tokens after the `=` of the second.
 */
function silentMarkers(file: SourceFile): CodeMarker[] {
  const { tokens, nodeIndex, text } = file;
  const markers: CodeMarker[] = [];
  for (let at = text.indexOf("autofix"); at >= 0; at = text.indexOf("autofix", at + 1)) {
    const word = tokens.at(at);
    if (tokens.starts[word] !== at || tokens.tags[word - 1] !== Tag.Dot) continue;
    const keyword = tokens.tags[word - 3] === Tag.If ? word - 3 : word - 4;
    if (tokens.tags[keyword] !== Tag.If && tokens.tags[keyword] !== Tag.Equal) continue;
    const node = nodeIndex.nodeAt(keyword);
    const isStatement = isInBlock(nodeIndex, node);
    const shape = silentShape(tokens, node, isStatement ? "statement" : "value");
    if (shape && (isStatement || shape.kind === "inline" || shape.kind === "guard")) {
      markers.push({ ...shape, node, part: undefined });
    }
  }
  return markers;
}

/** Returns the token of the name or label that a marker mentions, or `NO_TOKEN` if it mentions none. */
export function mentionOf(marker: Marker): Token {
  if (marker.kind === "record")
    return marker.original.kind === "discard" ? (marker.site?.anchor ?? NO_TOKEN) : NO_TOKEN;
  if (marker.kind === "guard") return NO_TOKEN;
  return marker.kind === "label" ? marker.jump.target : marker.name;
}

export function markerSpan({ tokens }: SourceFile, marker: Marker): Span {
  if (marker.kind === "record") return { start: marker.part.start, end: marker.part.end };
  const { node, part } = marker;
  if (marker.kind === "guard") return tokens.span(node.first, marker.guarded.first - 1);
  if (marker.kind === "inline") return tokens.span(node.first, marker.value.first - 1);
  return { start: tokens.starts[node.first], end: part?.end ?? tokens.ends[statementEnd(tokens, node)] };
}
