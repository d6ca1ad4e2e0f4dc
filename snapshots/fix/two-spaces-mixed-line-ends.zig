fn two(a: u8) void {
  if (a) |x| {}
  const b = 1;
  const c = 1;
}
