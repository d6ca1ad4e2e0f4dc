/** Buffers that are done with, smallest first. Touching fresh memory costs more than filling it with tokens. */
const spares: ArrayBuffer[] = [];

/** What one file needs. */
const MOST_SPARES = 2;
const LARGEST_SPARE = 16 << 20;

/** At least `size` bytes, which may hold anything. */
export function takeMemory(size: number): ArrayBuffer {
  const index = spares.findIndex(({ byteLength }) => byteLength >= size);
  return index < 0 ? new ArrayBuffer(size) : spares.splice(index, 1)[0];
}

export function takeZeros(count: number): Int32Array<ArrayBuffer> {
  return new Int32Array(takeMemory(count * Int32Array.BYTES_PER_ELEMENT), 0, count).fill(0);
}

/** Offers the memory behind `array` for reuse. Nothing may read it afterwards. */
export function releaseMemory({ buffer }: Int32Array<ArrayBuffer>): void {
  if (buffer.byteLength > LARGEST_SPARE) return;
  spares.push(buffer);
  spares.sort((a, b) => a.byteLength - b.byteLength);
  if (spares.length > MOST_SPARES) spares.shift();
}
