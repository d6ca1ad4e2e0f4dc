import { countUpTo } from "../src/base/sorted.js";

const STRIDE = 256;

/** A line index finds lines by offset. Lines count from 0 and end at `\n`; as in Zig, a lone `\r` does not end one. */
export class LineIndex {
  private readonly starts: number[] = [0];
  /**
   * Entry `n` caches how many bytes the text's first `n * STRIDE` UTF-16 units take in UTF-8, so that `byteColumn` does
   * not have to rescan a very long line for each offset.
   */
  private readonly milestones = [0];

  constructor(private readonly text: string) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
  }

  get count(): number {
    return this.starts.length;
  }

  lineAt(offset: number): number {
    return countUpTo(this.starts, offset) - 1;
  }

  /** Returns the offset at which a line starts, or the length of the text for a line past the last. */
  start(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** Returns the offset of the line's `\n` or `\r\n`, or the length of the text for the last line. */
  end(line: number): number {
    if (line + 1 >= this.starts.length) return this.text.length;
    const newline = this.starts[line + 1] - 1;
    return this.text[newline - 1] === "\r" ? newline - 1 : newline;
  }

  /** Returns the number of UTF-8 bytes before `offset` on its line, which is how the compiler counts columns. */
  byteColumn(offset: number): number {
    const start = this.start(this.lineAt(offset));
    return offset - start < STRIDE ? this.bytesIn(start, offset) : this.bytesBefore(offset) - this.bytesBefore(start);
  }

  private bytesBefore(offset: number): number {
    const { milestones } = this;
    const nearest = Math.floor(offset / STRIDE);
    for (let last = milestones.length - 1; last < nearest; last++)
      milestones.push(milestones[last] + this.bytesIn(last * STRIDE, (last + 1) * STRIDE));
    return milestones[nearest] + this.bytesIn(nearest * STRIDE, offset);
  }

  private bytesIn(start: number, end: number): number {
    let bytes = 0;
    for (let offset = start; offset < end; offset++) bytes += this.bytesAt(offset);
    return bytes;
  }

  /**
   * Returns the number of UTF-8 bytes for one UTF-16 unit. A low surrogate counts 1: either it ends a 4-byte pair whose
   * first half counted 3, or it stands alone for a byte of the file that was not valid UTF-8.
   */
  private bytesAt(offset: number): number {
    const code = this.text.charCodeAt(offset);
    if (code < 0x80 || (code >= 0xdc00 && code <= 0xdfff)) return 1;
    return code < 0x800 ? 2 : 3;
  }
}
