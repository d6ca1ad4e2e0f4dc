const LARGEST_SPARE = 16 << 20;

/** Keeps the largest buffers that are done with. Touching fresh memory costs more than filling it with tokens. */
export class MemoryPool {
  /** Smallest first. */
  private readonly spares: ArrayBuffer[] = [];

  constructor(private readonly mostSpares: number) {}

  /** At least `size` bytes, which may hold anything. */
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

/** For the tokens of a file, and of one that it imports. */
export const tokenMemory = new MemoryPool(2);

/** For what is known about each name or token of a file. */
export const tableMemory = new MemoryPool(1);
