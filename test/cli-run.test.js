import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, closeSync, lstatSync, openSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, node, sexpc } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";

const { folder, write } = scratchFolder();
const run = (args, options) => sexpc(args, { cwd: folder, ...options });
const printed = (stdout) => ({ status: 0, stdout: `${stdout}\n`, stderr: "" });

write(["$input"], "echo.json");
write(["$inputs"], "all.json");
write('// Doubles a weight.\n["obj",\n  ["kg", ["*", 2, ["$input", "/kg"]]]]', "double.json");
write(["permuto.apply", "${/kg} kg", ["$input"]], "label.json");
write({ "@list": ["a"] }, "marked.json");
write({ kg: 4 }, "four.json");
write('{"kg": 4, /* checked */}', "commented.json");

function expectFault({ status, stdout, stderr }, ...texts) {
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr.match(/^error/gm)).toHaveLength(1);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(stderr).not.toContain("\x1b");
  for (const text of texts) expect(stderr).toContain(text);
}

test.each([
  ["run double.json four.json", '{"kg":8}'],
  ["double.json four.json", '{"kg":8}'],
  ["run --interpret --seed 7 --dialect computo double.json four.json", '{"kg":8}'],
  ["echo.json", "null"],
  ["all.json four.json four.json", '[{"kg":4},{"kg":4}]'],
  ["--pretty double.json four.json", '{\n  "kg": 8\n}'],
  ["--pretty=4 double.json four.json", '{\n    "kg": 8\n}'],
  ["--pretty=12 double.json four.json", '{\n            "kg": 8\n}'],
  ["--diff double.json four.json", '[{"op":"replace","path":"/kg","value":8}]'],
  ["label.json four.json", '"${/kg} kg"'],
  ["--interpolation --comments label.json four.json", '"4 kg"'],
  ["double.json commented.json", '{"kg":8}'],
  ["--script double.json four.json", '{\n  "kg": 8\n}'],
  ["commented.json --script double.json --comments", '{\n  "kg": 8\n}'],
  ["--script marked.json --array=@list", '[\n  "a"\n]'],
])("sexpc %s", (command, output) => {
  expect(run(command.split(" "))).toEqual(printed(output));
});

test("stdin may be the input or the script", () => {
  expect(run(["double.json", "-"], { input: '{"kg": 1}' })).toEqual(printed('{"kg":2}'));
  expect(run(["run", "-", "four.json"], { input: '["keys", ["$input"]]' })).toEqual(printed('["kg"]'));
});

test("it tells of itself", () => {
  for (const flag of ["-h", "-?", "--help"])
    expect(run([flag])).toMatchObject({ status: 0, stdout: expect.stringContaining("Usage") });
  expect(run(["-v"]).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  const names = JSON.parse(run(["--list-operators"]).stdout);
  expect(names).toEqual(expect.arrayContaining(["$input", "strConcat", "str_concat", "letrec"]));
  expect(names).toEqual(names.toSorted());
});

test.each([
  "",
  "run",
  "--diff all.json",
  "--diff all.json four.json four.json",
  "compiel echo.json",
  "--repl",
  "--script echo.json --debug",
  "--nonsense echo.json",
  "--pretty=wide echo.json",
  "--max-steps -1 echo.json",
  "--dialect lisp echo.json",
  "echo.json - -",
  "echo.json -o echo.json",
])("sexpc %s is wrong usage", (command) => {
  const { status, stdout, stderr } = run(command.split(" ").filter(Boolean));
  expect({ status, stdout, explains: stderr.length > 0 }).toEqual({ status: 2, stdout: "", explains: true });
});

test("long integers keep their digits", () => {
  const text =
    '{"ids":[9007199254740995,-18446744073709551616,1152921504606846976],"__proto__":{},"x":[0.1,1e+300,[]]}';
  expect(run(["echo.json", write(text)])).toEqual(printed(text));
  expect(run(["echo.json", "--pretty", write("[9007199254740995,{}]")])).toEqual(
    printed("[\n  9007199254740995,\n  {}\n]"),
  );
});

test("display and warnings go to stderr", () => {
  const { status, stdout, stderr } = run([write(["display", ["merge", { n: ["+", 1, 2] }]])]);
  expect({ status, stdout }).toEqual({ status: 0, stdout: '{"n":["+",1,2]}\n' });
  expect(stderr).toMatch(/^warning\[CALL_IN_DATA\].*\{"n":\["\+",1,2\]\}\n$/s);
});

describe("bad input", () => {
  test("a failure shows the form in the script", () => {
    write({ kg: "four" }, "word.json");
    for (const flags of [[], ["--interpret"]]) {
      expect(run(["double.json", "word.json", ...flags]).stderr)
        .toBe(`error[WRONG_TYPE]: Expected a number at "/kg", but got "four".
 --> double.json:3:10
  |
3 |   ["kg", ["*", 2, ["$input", "/kg"]]]]
  |          ^^^^^^^^^^^^^^^^^^^^^^^^^^^
  = note: while running on word.json

`);
    }
  });

  test.each([
    ["a missing path", "{}", "double.json:3:19", '"/kg"'],
    ["malformed JSON", '{\n "kg": 4\n "m": 1}', "bad.json:3:2"],
    ["an empty file", "", "bad.json:1:1", "empty"],
    ["JSON Lines", '{"kg": 4}\n{"kg": 5}\n', "bad.json:2:1", "JSON Lines", "--lines"],
    ["an infinite number", '{"kg": 1e400}', "bad.json:1:8"],
    ["another encoding", Buffer.from('{\n"é": 1}', "latin1"), "bad.json:2", "UTF-8"],
    ["deep nesting", "[".repeat(50_000) + "]".repeat(50_000), "bad.json:1:2001", "TOO_DEEP"],
    ["an escape sequence", "\x1b[2J", "bad.json:1:1"],
  ])("%s gives one message with its place", (_, content, ...texts) => {
    write(content, "bad.json");
    expectFault(run(["double.json", "bad.json"]), ...texts);
  });

  test("data may nest to the limit", () => {
    const text = `${'{"a":'.repeat(2000)}9007199254740995${"}".repeat(2000)}`;
    expect(run(["echo.json", write(text)])).toEqual(printed(text));
  });

  test("other faults give one message", () => {
    expectFault(run(["absent.json"]), "absent.json", "no such file");
    expectFault(run(["echo.json", "."]), "folder");
    expectFault(run([write(["patch", {}, [{ op: "remove", path: "/a" }]], "p.json")]), "p.json:1:1", "PATCH_FAILED");
    expectFault(run(["--max-steps", "2", write(["map", [1, 2, 3], ["lambda", ["x"], 0]])]), "STEP_LIMIT");
  });

  test("a long line is cut to the part that matters", () => {
    const { stderr } = run(["echo.json", write(`[${"1,".repeat(100_000)}oops,${"1,".repeat(100_000)}1]`)]);
    const [line, marks] = stderr.split("\n").slice(3);
    expect(line.length).toBeLessThan(140);
    expect(line.slice(marks.indexOf("^"), marks.length)).toBe("oops");
  });

  const hasScript = spawnSync("script", ["--version"]).status === 0;
  test.skipIf(!hasScript)("a terminal gets colour, unless it asks for none", () => {
    const onTerminal = (env) =>
      spawnSync("script", ["-qc", `"${process.execPath}" "${CLI}" absent.json`, "/dev/null"], {
        env: { PATH: process.env.PATH, TERM: "xterm", ...env },
      }).stdout.includes("\x1b[");
    expect([onTerminal(), onTerminal({ NO_COLOR: "1" })]).toEqual([true, false]);
  });
});

describe("-o", () => {
  test.each(["/dev/stdout", "/dev/fd/1"])("%s does not replace the file that stdout goes to", (path) => {
    const log = write("before\n");
    const descriptor = openSync(log, "a");
    run(["double.json", "four.json", "-o", path], { stdio: ["ignore", descriptor, "ignore"] });
    closeSync(descriptor);
    expect(readFileSync(log, "utf8")).toBe('before\n{"kg":8}\n');
  });

  test("writes through a link, keeping the file's mode", () => {
    const target = write("old", "private/result.json");
    chmodSync(target, 0o600);
    symlinkSync(target, join(folder, "link.json"));
    expect(run(["double.json", "four.json", "-o", "link.json"])).toEqual({ status: 0, stdout: "", stderr: "" });
    expect([readFileSync(target, "utf8"), statSync(target).mode & 0o777]).toEqual(['{"kg":8}\n', 0o600]);
    expect(lstatSync(join(folder, "link.json")).isSymbolicLink()).toBe(true);
  });

  test.each([[["{}"]], [['{"kg":1}\n{}', "--lines"]]])(
    "leaves the old output alone after a failure on %j",
    ([text, ...flags]) => {
      const target = write("old", "kept/result.json");
      expectFault(run(["double.json", write(text), "-o", target, ...flags]));
      expect([readFileSync(target, "utf8"), readdirSync(join(folder, "kept"))]).toEqual(["old", ["result.json"]]);
    },
  );
});

describe("--lines", () => {
  test("gives a line for each record", () => {
    expect(run(["--lines", "double.json"], { input: '{"kg":1}\r\n\r\n{"kg":2}' })).toEqual(
      printed('{"kg":2}\n{"kg":4}'),
    );
  });

  test.each([
    ['{"kg":', "rows.jsonl:20002:7"],
    ['{"kg":null}', "rows.jsonl:20002"],
    ["[", "one whole value"],
    ['"é in Latin-1"', "rows.jsonl:20002 is not UTF-8"],
  ])("stops at the record %s, names its line, and keeps the results before it", (record, place) => {
    write(Buffer.from(`${'{"kg":1}\n'.repeat(20_000)}\n${record}\n{"kg":1}\n`, "latin1"), "rows.jsonl");
    const { status, stdout, stderr } = run(["--lines", "double.json", "rows.jsonl"]);
    expect([status, stdout === '{"kg":2}\n'.repeat(20_000), stderr]).toEqual([1, true, expect.stringContaining(place)]);
  });

  test("takes a file far larger than its heap", () => {
    const rows = `${JSON.stringify({ text: "é😀".repeat(150) })}\n`.repeat(60_000);
    const { status, stdout } = node(["--max-old-space-size=16", CLI, "--lines", "echo.json", write(rows)], {
      cwd: folder,
    });
    expect([status, stdout === rows]).toEqual([0, true]);
  });

  test("answers each record as it comes, and ends quietly when its reader has gone", async () => {
    const child = spawn(process.execPath, [CLI, "--lines", "double.json"], { cwd: folder });
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    child.stdin.write('{"kg":1}\n');
    expect(String(await once(child.stdout, "data"))).toBe('{"kg":2}\n');
    await once(child.stdout.destroy(), "close");
    child.stdin.write('{"kg":2}\n');
    expect([(await once(child, "close"))[0], stderr]).toEqual([0, ""]);
  });
});

test("the command makes its code cache if there is none, and does without one that is of no use", () => {
  const copy = join(folder, "copied");
  for (const name of ["cli.cjs", "cli-bundle.cjs"]) write(readFileSync(join(dirname(CLI), name)), `copied/${name}`);
  const sum = () => node([join(copy, "cli.cjs"), write(["+", 1, 2])]);
  expect(sum()).toEqual({ status: 0, stdout: "3\n", stderr: "" });
  const caches = readdirSync(copy).filter((name) => !name.endsWith(".cjs"));
  expect(caches).toEqual([expect.stringMatching(/\.cache$/)]);
  expect(sum().stdout).toBe("3\n");
  write("not a cache", `copied/${caches[0]}`);
  expect(sum().stdout).toBe("3\n");
});
