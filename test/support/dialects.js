// Tables of code on which Zig 0.12 to 0.17 differ, or that is easy to misjudge. test/dialects.test.js checks this tool
// against them, and test/releases/dialects.test.js checks the compilers.

export const MINORS = [12, 13, 14, 15, 16, 17];

const from = (first) => MINORS.filter((minor) => minor >= first);
const upTo = (last) => MINORS.filter((minor) => minor <= last);
const inFunction = (code) => `fn f(a: anytype) void { ${code} }`;

/**
 * This tool finds nothing in these sources under any version. Each row has a name, the releases whose `zig ast-check`
 * accepts the source, and the source.
 */
export const TOLERATED = [
  ["usingnamespace", upTo(14), 'pub usingnamespace @import("a"); usingnamespace struct {};'],
  ["async", upTo(14), "fn f(g: anytype) void { _ = async g(); }"],
  ["await, which mutates", upTo(14), "fn f(g: anytype) void { var a = g; _ = await a; var b = g; _ = await (b); }"],
  [
    "their words as names",
    from(15),
    "const S = struct { usingnamespace: u8 }; fn await(async: u8) void { await(async); }",
  ],
  ["suspend and resume", MINORS, "fn f(g: anyframe->void) void { var h = g; suspend {} resume h; nosuspend {} }"],
  ["** as an operator", upTo(16), "fn f(a: []u8, n: u8) void { _ = a ** n; }"],
  ["** in a pointer type", MINORS, "fn f(T: type) type { return **T; }"],
  [".** as dereference and product", from(17), "fn f(p: *u8) u8 { return p.**2; }"],
  ["a tab in a comment", upTo(13), "//\ta\nconst s = 1;"],
  ["a tab in a doc comment", upTo(13), "///\tb\nconst s = 1;"],
  ["a tab in a string line", upTo(13), "const s =\n\\\\\tc\n;"],
  ["bad UTF-8 in comments and strings", from(14), '// \udcff\nconst s = "\udc80";'],
  ["Unicode line ends in comments and strings", from(14), '// \u0085\u2028\nconst s = "\u2029";'],
  ["odd character literals", [], "const a = ''; const b = 'ab';"],
  ["a BOM and CRLF", MINORS, "\ufeffconst a = 1; // b\r\nconst c =\r\n\\\\d\r\n;\r\n"],
  ["a lone CR", MINORS, "const a =\r1;"],
  ["a labelled switch", from(14), "fn f(a: u8) void { s: switch (a) { 0 => break :s, else => continue :s 1 } }"],
  ["a switch as a parameter's type", MINORS, "fn f(a: switch (1) { else => u8 }) void { f(a); }"],
  ["clobbers as strings", upTo(14), 'fn f() void { asm volatile ("" ::: "memory", "cc",); }'],
  ["no clobbers after their colon", upTo(14), 'fn f() void { asm volatile ("" :::); }'],
  ["clobbers as an expression", from(15), 'fn f(m: bool) void { asm volatile ("" ::: .{ .memory = m }); }'],
  ["_ beside another item", from(15), inFunction("switch (a) { .x, _ => {} }")],
  ["_ beside an else prong", from(15), inFunction("switch (a) { _ => {}, else => {} }")],
  ["a tag capture that is not inline", from(16), inFunction("switch (a) { else => |_, t| f(t) }")],
  ["a labelled block with an initializer", from(16), "fn f(T: type) void { _ = b: { break :b T; }{}; }"],
  ["a tuple field that starts with extern", from(16), "const T = struct { extern struct {} };"],
  // No release accepts the next row: it parses from 0.16, but those releases call the `inline` redundant.
  ["a tuple field that starts with inline", [], "const T = struct { inline for (.{}) |_| u8 else u8 };"],
  ["break before a sentinel", from(16), "fn f(a: []u8) void { while (true) _ = a[0..break :0]; }"],
  ["a loop body in parentheses", from(16), "fn f(c: bool, e: void) void { while (c) (e); }"],
  ["a bit range on a many-pointer", upTo(15), "fn f(n: u8) type { return [*]align(1:n:2) u8; }"],
  ["a doc comment before varargs", upTo(16), "extern fn f(a: u8,\n/// Rest\n...) void;"],
  ["a comment in [*c]", from(17), "const P = [*c // C\n]u8;"],
  ["void{}", MINORS, "const a = void{};"],
  ["i0", upTo(16), "const a = i0;"],
  ["u0a as a name", from(17), "const u0a = 1; const b = u0a;"],
  ["builtins that 0.14 removed", upTo(13), inFunction("@setCold(a); @fence(a); @setAlignStack(a);")],
  ["builtins that 0.14 added", from(14), inFunction("@branchHint(a); _ = @FieldType(a, a); @disableIntrinsics();")],
  ["builtins that 0.15 removed", upTo(14), inFunction("_ = @frameSize(a); _ = @asyncCall(a, a, a, a);")],
  ["builtins that 0.15 added", from(15), inFunction("@memmove(a, a);")],
  ["builtins that 0.16 removed", upTo(15), inFunction("_ = @Type(a);")],
  ["builtins that 0.16 added", from(16), inFunction("_ = @Int(a, a); _ = @Tuple(a); _ = @EnumLiteral();")],
  ["builtins that 0.17 removed", upTo(16), inFunction("_ = @cImport(@cInclude(a));")],
  ["builtins that 0.17 added", from(17), inFunction("_ = @divCeil(@backingInt(a), @as(a, @fromBackingInt(a)));")],
  ["a builtin of no release", [], inFunction("_ = @unheardOf(a);")],
  ["@export of a name", MINORS, "fn f() void { const g = 1; @export(g, .{}); }"],
  ["@export of an address", from(14), "fn f() void { const g = 1; @export(&g, .{}); }"],
  ["_ before a tag capture", MINORS, inFunction("switch (a) { inline else => |_, t| f(t) }")],
  ["_ as the capture of else", MINORS, inFunction("if (a) |_| {} else |_| {}")],
  ["a discard of the error that is switched on", MINORS, inFunction("a catch |e| switch (e) { else => _ = e };")],
  ["the address of a local, returned", upTo(15), "fn f() *u8 { var a: u8 = 1; return &a; }"],
  ["a loop as a type, in parentheses", MINORS, "const a: (for (.{}) |_| u8 else u8) = 1;"],
  ["a declaration's name as the label of its type", MINORS, "const a: for (.{1}) |_| (break :a u8) else u8 = 1;"],
  [
    "a parameter's name as the label of its type",
    MINORS,
    "const F = fn (l: for (.{1}) |_| (break :l u8) else u8) void;",
  ],
  ["a field's name as the label of its type", MINORS, "l: for (.{1}) |_| (break :l u8) else u8,"],
  ["a local in the alignment of another", MINORS, inFunction("const n = 1; const b: u8 align(n) = a; f(b);")],
].map(([name, acceptedBy, source]) => ({ name, acceptedBy, source }));

export const NO_CAPTURE = "expected block or expression, found '|'";
const NO_LABEL = "expected 'while', 'for', 'inline', or '{', found 'switch'";
const ERROR_DISCARD = "discard of error capture; omit it instead";
const TAG_DISCARD = "discard of tag capture; omit it instead";
const PRONG_DISCARD = "discard of capture; omit it instead";

const inForce = (changes, minor) => changes[upTo(minor).findLast((since) => since in changes)];

/**
 * For these sources this tool reports the compiler's errors. The second column maps a release to the messages that hold
 * from it until the next release named; before the first there are none. An optional third column, of the same form,
 * gives the compiler's messages where it says more or cannot parse the source.
 */
export const JUDGED = [
  [inFunction("switch (a) { else => |_| {} }"), { 16: [PRONG_DISCARD] }],
  ...["a catch |e|", "_ = if (a) |_| {} else |e|"].map((head) => [
    inFunction(`${head} switch (e) { else => |_| {} };`),
    { 12: [ERROR_DISCARD], 16: [PRONG_DISCARD] },
    { 14: [ERROR_DISCARD, "unused capture"], 16: undefined },
  ]),
  [inFunction("a catch |e| switch (a(e)) { else => |_| {} };"), { 16: [PRONG_DISCARD] }],
  [
    inFunction("switch (a) { inline else => |v, _| f(v) }"),
    { 12: [TAG_DISCARD] },
    { 14: [TAG_DISCARD, "unused switch tag capture"], 16: undefined },
  ],
  [inFunction("a catch |_| {};"), { 12: [ERROR_DISCARD] }],
  [inFunction("errdefer |_| f(a);"), { 12: ["unused capture"], 14: [ERROR_DISCARD], 17: [NO_CAPTURE] }],
  [inFunction("errdefer |e| f(a);"), { 12: ["unused capture"], 17: [NO_CAPTURE] }],
  [inFunction("errdefer |e| a(e);"), { 17: [NO_CAPTURE] }],
  [inFunction("if (a) |*_| {}"), { 14: ["pointer modifier invalid on discard"] }],
  [inFunction("while (a) |*_| {}"), { 14: ["pointer modifier invalid on discard"] }],
  [inFunction("for (a) |*_| {}"), { 12: ["pointer modifier invalid on discard"] }],
  [inFunction("switch (a) { else => |*_| {} }"), { 12: ["pointer modifier invalid on discard"] }],
  [inFunction("if (a) |*_| {} else |e| switch (e) {}"), { 17: ["pointer modifier invalid on discard"] }],
  [inFunction("for (a, 0..) |_, _| {}"), { 12: ["discard of unbounded counter"] }],
  // Before 0.16 every `e` in the prong refers to the outer capture, so the prong's own capture is always unused.
  ...["f(1)", "{}", "f(e)"].map((body) => [
    inFunction(`a catch |e| switch (e) { else => |e| ${body} };`),
    { 12: ["unused capture"], 16: ["redeclaration of capture 'e'"] },
  ]),
  ["a: u8,\nconst a = 1;", { 14: ["duplicate struct member name 'a'"] }],
  ...["a!unreachable", "(unreachable)!a", "a || unreachable"].map((type) => [
    inFunction(`_ = ${type};`),
    { 12: ["unreachable code"], 14: undefined },
  ]),
  ["const A = [unreachable]u8;", { 14: ["unreachable code"] }],
  [inFunction("s: switch (a) { else => {} }"), { 12: ["unused switch label"] }, { 12: [NO_LABEL], 14: undefined }],
  [inFunction("l: { f(a); }"), { 12: ["unused block label"] }],
  [inFunction("l: while (a) {}"), { 12: ["unused while loop label"] }],
  [inFunction("l: for (a) |_| {}"), { 12: ["unused for loop label"] }],
  // The compiler takes any `name:` before a loop or block for a label.
  ["const F = fn (a: for (.{}) |_| u8 else u8) void;", { 12: ["unused for loop label"] }],
  ["const a: while (true) u8 else u8 = 1;", { 12: ["unused while loop label"] }],
  ["a: for (.{}) |_| u8 else u8,", { 12: ["unused for loop label"] }],
  [inFunction("_ = [a.n:{}]void;"), { 12: ["unused block label"] }],
  // Before 0.14 a switch has no label, so in the next two rows it is the array's sentinel.
  [
    inFunction("_ = [a:switch (1) { else => 0 }]u8; _ = a;"),
    { 12: ["pointless discard of function parameter"], 14: ["unused switch label"] },
  ],
  [inFunction("_ = [_:switch (a) { else => 0 }]u8{};"), { 14: ["unused switch label"] }],
  ["fn f(comptime a: u8) align(a) void {}", { 14: ["use of undeclared identifier 'a'"] }],
  [inFunction("_ = l: { _ = struct { (break :l a) }; };"), { 12: ["label not found: 'l'"], 14: [] }],
  ['fn f() anyerror!@compileError("") {}', { 12: ["unreachable code"] }],
  [inFunction("switch (a) { inline else => |_, t| {} }"), { 12: ["unused switch tag capture"] }],
  [inFunction("_ = a; f(a);"), { 12: ["pointless discard of function parameter"] }],
  [inFunction("@trap(); f(a);"), { 12: ["unreachable code"] }],
  [inFunction('var b = a; f(.{ b.x, b[0], b.?, @field(b, "x") });'), { 12: ["local variable is never mutated"] }],
  [inFunction('var b = a; f(b[0..]); var c = a; c.g(); var d = a; @field(d, "x") = 1;'), {}],
  [inFunction("comptime var b = a; @export(b, .{});"), { 12: ["local variable is never mutated"] }],
].map(([source, ours, theirs = {}]) => ({
  source,
  ours: (minor) => inForce(ours, minor) ?? [],
  theirs: (minor) => inForce(theirs, minor),
}));

const inBody = (lines) => `fn f(g: anytype) !void {\n${lines.map((line) => `    ${line}\n`).join("")}    try g();\n}\n`;
const RECORD = "// autofix: was errdefer |e|";
const BLOCK = ["errdefer |e| {", "    g();", "}"];
const FIXED_BLOCK = [`errdefer { ${RECORD}`, "    g();", "}"];

/**
 * Each row has a name and an `errdefer`: as written, as fixed for 0.17, and as `--undo` leaves it if that is not as
 * written.
 */
export const UNUSED_ERRDEFER_CAPTURES = [
  ["no block", ["errdefer |e| g();"], [`errdefer g(); ${RECORD}`]],
  ["a block", BLOCK, FIXED_BLOCK],
  ["an empty block", ["errdefer |e| {}"], [`errdefer {} ${RECORD}`]],
  ["a comment", ["errdefer |e| { // why", "    g();", "}"], [`errdefer { ${RECORD} // why`, "    g();", "}"]],
  ["our marker", BLOCK.toSpliced(1, 0, "    _ = &e; // autofix"), FIXED_BLOCK, BLOCK],
  ["a marker of ZLS", BLOCK.toSpliced(1, 0, "    _ = e; // autofix"), FIXED_BLOCK, BLOCK],
  ["a silent marker", BLOCK.toSpliced(1, 0, "    _ = .{ .autofix = &e };"), FIXED_BLOCK, BLOCK],
  ["only a marker", ["errdefer |e| {", "    _ = &e; // autofix", "}"], [`errdefer {} ${RECORD}`], ["errdefer |e| {}"]],
].map(([name, source, fixed, undone = source]) => ({
  name,
  source: inBody(source),
  fixed: inBody(fixed),
  undone: inBody(undone),
}));
