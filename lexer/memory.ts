const LARGEST_SPARE = 16 << 20;

/**
 * Keeps the largest released buffers for reuse, because the page faults of a new buffer cost more than filling it. A
 * buffer of more than `LARGEST_SPARE` bytes is not kept.
 */
export class MemoryPool {
  /** The spares are sorted by size, smallest first. */
  private readonly spares: ArrayBuffer[] = [];

  constructor(private readonly mostSpares: number) {}

  /** Returns a buffer of at least `size` bytes. It is not cleared, so it may hold old data. */
  take(size: number): ArrayBuffer {
    const index = this.spares.findIndex(({ byteLength }) => byteLength >= size);
    return index < 0 ? new ArrayBuffer(size) : this.spares.splice(index, 1)[0];
  }

  takeZeros(count: number): Int32Array<ArrayBuffer> {
    return new Int32Array(this.take(count * Int32Array.BYTES_PER_ELEMENT), 0, count).fill(0);
  }

  /** Offers the memory behind `array` for reuse. Nothing may read it afterwards. */
  release({ buffer }: Int32Array<ArrayBuffer>): void {
    const { spares } = this;
    if (buffer.byteLength > LARGEST_SPARE) return;
    spares.push(buffer);
    spares.sort((a, b) => a.byteLength - b.byteLength);
    if (spares.length > this.mostSpares) spares.shift();
  }
}

/** This pool holds token arrays. It keeps two spares: one for a file, and one for a file that it imports. */
export const tokenMemory = new MemoryPool(2);

/** This pool holds the tables in which scope analysis stores a number for each name and token of a file. */
export const tableMemory = new MemoryPool(1);
