import { forEachName, type Row } from "../matching/row.js";

const INSTANCE = "std.testing.allocator_instance";

/**
 * Returns the migrations for `std.testing.allocator_instance`. In 0.17 it is a `SafeAllocator`, whose `deinit` returns
 * the number of leaks.
 */
export function testingAllocatorRows(): Row[] {
  return [
    { match: `${INSTANCE}.deinit() == .leak`, write: `${INSTANCE}.deinit() != 0` },
    { match: `${INSTANCE}.deinit() == .ok`, write: `${INSTANCE}.deinit() == 0` },
    {
      match: `${INSTANCE}.detectLeaks`,
      advice: "its deinit gives the number of leaks; initialize it again afterwards",
    },
    ...forEachName(".{} .init", (value) => ({
      match: `${INSTANCE} = ${value}`,
      write: `${INSTANCE} = .init(std.heap.page_allocator, .{})`,
    })),
  ];
}
