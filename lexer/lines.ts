/** How many of the first `count` items of the ascending `sorted` are at most `value`. */
export function countUpTo(sorted: ArrayLike<number>, value: number, count = sorted.length): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Finds lines by offset. Lines count from 0 and end at `\n`; a lone `\r` ends none, as in Zig. */
export class LineIndex {
  private readonly starts: number[] = [0];
  /** The last answer of `byteColumn`, so that many places on one long line cost one scan. */
  private measured = { offset: 0, bytes: 0 };

  constructor(private readonly text: string) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
  }

  get count(): number {
    return this.starts.length;
  }

  lineAt(offset: number): number {
    return countUpTo(this.starts, offset) - 1;
  }

  /** The length of the text, for a line past the last. */
  start(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** The offset of the line's `\n` or `\r\n`. */
  end(line: number): number {
    if (line + 1 >= this.starts.length) return this.text.length;
    const newline = this.starts[line + 1] - 1;
    return this.text[newline - 1] === "\r" ? newline - 1 : newline;
  }

  /** The bytes before `offset` on its line, which is how the compiler counts columns. */
  byteColumn(offset: number): number {
    const start = this.start(this.lineAt(offset));
    const near = this.measured.offset >= start && this.measured.offset - offset < offset - start;
    const sameLine = near && this.lineAt(this.measured.offset) === this.lineAt(offset);
    let { offset: at, bytes } = sameLine ? this.measured : { offset: start, bytes: 0 };
    while (at < offset) bytes += this.bytesAt(at++);
    while (at > offset) bytes -= this.bytesAt(--at);
    this.measured = { offset, bytes };
    return bytes;
  }

  /** A low surrogate counts 1: it ends a 4-byte pair, or stands alone for a byte that is not UTF-8. */
  private bytesAt(offset: number): number {
    const code = this.text.charCodeAt(offset);
    if (code < 0x80 || (code >= 0xdc00 && code <= 0xdfff)) return 1;
    return code < 0x800 ? 2 : 3;
  }
}
