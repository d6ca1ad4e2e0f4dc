// Reads and writes records. A record is a comment such as `// autofix: was catch |err|`, which says what a fix took out
// of its line. People's files store them, so every later release of this tool must still parse each form that is parsed
// today. docs/markers.md has the grammar.

export type CaptureWord = "catch" | "errdefer" | "if" | "while" | "for" | "else" | "=>";
export type LabelWord = "while" | "for" | "switch";

export interface RecordedCapture {
  /** The capture is spelled as in the source: `name`, `*name` or `_`. */
  readonly capture: string;
  /** The counter is the input, such as `0..`, that was taken out of a `for` along with the capture. */
  readonly counter?: string;
}

/**
 * What the code had before the fix: captures that were removed, a label that was removed, or a `_ = x` that became
 * `_ = &x`.
 */
export type Original =
  | { readonly kind: "captures"; readonly word: CaptureWord; readonly captures: readonly RecordedCapture[] }
  | { readonly kind: "label"; readonly word: LabelWord; readonly name: string }
  | { readonly kind: "discard"; readonly name: string };

/**
 * A place says which construct a record means when its line has several of the same sort. On a line with three
 * `catch`es, `(2 of 3, after parse)` means the second, which follows the word `parse`.
 */
export interface Place {
  readonly ordinal: number;
  readonly total: number;
  /**
   * `after` is the nearest name or number in the few tokens before the construct, if there is one. It helps to find the
   * construct if the line has since been edited and no longer has `total` such constructs.
   */
  readonly after?: string;
}

export interface RecordText {
  readonly original: Original;
  readonly place: Place;
}

export const ALONE: Place = { ordinal: 1, total: 1 };

const NAME = String.raw`(?:[A-Za-z_]\w*|@"(?:[^"\\]|\\.)+")`;
const CAPTURE = String.raw`\*?${NAME}`;
const INPUT = String.raw`(?:_|\d\w*\.\.)`;
const listOf = (item: string): string => String.raw`${item}(?:\s*,\s*${item})*`;
const RECORD = String.raw`^was\s+(?:${[
  String.raw`(?<word>catch|errdefer|if|while|for|else|=>)\s*(?:\((?<inputs>${listOf(INPUT)})\)\s*)?\|(?<captures>${listOf(CAPTURE)})\|`,
  String.raw`(?<label>${NAME})\s*:\s*(?<labeled>while|for|switch)`,
  String.raw`_\s*=\s*(?<discarded>${NAME})`,
].join("|")})(?:\s*\((?<ordinal>\d+) of (?<total>\d+)(?:, after (?<after>\w+))?\))?$`;

/**
 * Guesses whether the text after `// autofix:` is meant as a record, even a damaged one, and is not a person's own
 * words. It must start with `was`, and then hold a `|` or go on like `_ =` or `name: while`.
 */
export function resemblesRecord(text: string): boolean {
  return /^was\s(?:.*\||\s*_\s*=|\s*(?:\w+|@".*")\s*:\s*(?:while|for|switch)\b)/.test(text);
}

/** Parses the text after `// autofix:`. Returns `undefined` if it is not a valid record. */
export function parseRecord(text: string): RecordText | undefined {
  const groups: Partial<Record<string, string>> | undefined = new RegExp(RECORD).exec(text)?.groups;
  const original = groups && readOriginal(groups);
  if (!original) return undefined;
  if (groups.ordinal === undefined) return { original, place: ALONE };
  const place = { ordinal: Number(groups.ordinal), total: Number(groups.total), after: groups.after };
  return place.ordinal >= 1 && place.ordinal <= place.total ? { original, place } : undefined;
}

function readOriginal(groups: Partial<Record<string, string>>): Original | undefined {
  if (groups.discarded) return { kind: "discard", name: groups.discarded };
  if (groups.label) return { kind: "label", word: groups.labeled as LabelWord, name: groups.label };
  const word = groups.word as CaptureWord;
  const names = groups.captures?.match(new RegExp(CAPTURE, "g")) ?? [];
  const inputs = groups.inputs?.split(",").map((input) => input.trim());
  if (inputs && (word !== "for" || inputs.length !== names.length)) return undefined;
  if (word !== "for" && names.length > (word === "=>" ? 2 : 1)) return undefined;
  const captures = names.map((capture, index) => {
    return inputs && inputs[index] !== "_" ? { capture, counter: inputs[index] } : { capture };
  });
  return { kind: "captures", word, captures };
}

export function describeOriginal(original: Original): string {
  if (original.kind === "discard") return `_ = ${original.name}`;
  if (original.kind === "label") return `${original.name}: ${original.word}`;
  const { word, captures } = original;
  const inputs = captures.some(({ counter }) => counter)
    ? ` (${captures.map(({ counter }) => counter ?? "_").join(", ")})`
    : "";
  return `${word}${inputs} |${captures.map(({ capture }) => capture).join(", ")}|`;
}

export function formatRecord({ original, place }: RecordText): string {
  const after = place.after === undefined ? "" : `, after ${place.after}`;
  const which = place.total > 1 ? ` (${place.ordinal} of ${place.total}${after})` : "";
  return `// autofix: was ${describeOriginal(original)}${which}`;
}
