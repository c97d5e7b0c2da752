// What `compile --shell` writes, keeps and refuses. Nothing here is installed or run.
import { copyFileSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { emptyProject } from "./support/app-project.js";
import { draw, garden, PLANT_FIELDS, trait } from "./support/app-schemas.js";
import { sexpc } from "./support/cli.js";
import { ROOT, scratchFolder } from "./support/scratch.js";

const { folder: scratch, write } = scratchFolder();
const taller = garden({ fields: [...PLANT_FIELDS, { name: "watered", type: "boolean" }] });

function contentsOf({ folder, path, read }) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(path(name)).isFile());
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

function compiled(schema = garden()) {
  const project = emptyProject();
  expect(project.compile(schema).status).toBe(0);
  return project;
}

function editJson(project, name, edit) {
  const value = JSON.parse(project.read(name));
  edit(value);
  project.write(name, JSON.stringify(value, null, "\t"));
}

/** Gives what it printed. */
function expectRefusal(project, schema, ...flags) {
  const before = contentsOf(project);
  const { status, stderr } = project.compile(schema, ...flags);
  expect(status).toBe(1);
  expect(contentsOf(project)).toEqual(before);
  return stderr;
}

test("a project has both sides, takes all ranges but SQLite's from our package.json, and needs no sexpc", () => {
  const files = contentsOf(compiled());
  const expected = ["README.md", ".gitignore", ".sexpc.json", "index.html", "client/main.tsx", "server/dev.ts"];
  expect(Object.keys(files)).toEqual(expect.arrayContaining([...expected, "generated/app.d.ts", "custom/styles.css"]));
  expect(files[".gitignore"]).toContain("data/");
  for (const text of Object.values(files)) expect(text).not.toMatch(/from "sexpc/);

  const { name, dependencies, devDependencies } = JSON.parse(files["package.json"]);
  const ours = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).devDependencies;
  expect(name).toBe("kitchen-garden");
  const { "better-sqlite3": sqlite, ...others } = dependencies;
  expect(sqlite).toMatch(/^\^12\./);
  expect(ours).toMatchObject({ ...others, ...devDependencies });
});

test("a schema's text stays text in the manifest", async () => {
  const name = '*/ `${process.exit(1)}` "</script>\u2028';
  const fields = [{ name: "notes", type: "object", default: JSON.parse('{"__proto__": {"x": 1}}') }];
  const project = compiled({ ...garden({ fields }), name });
  const { manifest } = await import(project.path("generated/manifest.ts"));
  expect(manifest.name).toBe(name);
  expect(Object.keys(manifest.entities[0].fields.find((field) => field.name === "notes").default)).toEqual([
    "__proto__",
  ]);
});

test.each([
  [["--shell", "python"], "TypeScript only"],
  [["--shell", "rust"], "TypeScript only"],
  [["--shell", "typescript", "--watch"], "--watch"],
  [["--shell", "typescript", "other.orb"], "one schema"],
])("%j is a wrong command line", (flags, cause) => {
  const output = join(scratch, "never");
  const { status, stderr } = sexpc(["compile", write(garden(), "app.orb"), ...flags, "-o", output]);
  expect([status, existsSync(output)]).toEqual([2, false]);
  expect(stderr).toContain(cause);
});

test("a faulty schema gives all its diagnostics and no output; a warning does not stop it", () => {
  const project = emptyProject();
  const faulty = project.compile(
    garden({ traits: [trait("Bed", { A: [["set", "@entity.age", 1]], B: [["fetch", "Weed"]] })] }),
  );
  expect([faulty.status, existsSync(project.folder)]).toEqual([1, false]);
  expect(faulty.stderr).toMatch(/UNKNOWN_FIELD[^]*UNKNOWN_ENTITY/);

  const script = project.compile(write(["+", 1, 2], "sum.sexp.json"));
  expect([script.status, existsSync(project.folder)]).toEqual([1, false]);
  expect(script.stderr).toContain("SCHEMA_STRUCTURE");

  const odd = project.compile(garden({ traits: [trait("Bed", { INIT: draw({ type: "sundial" }) })] }));
  expect(odd.status).toBe(0);
  expect(odd.stderr.match(/UNKNOWN_PATTERN/g)).toHaveLength(1);
});

describe("compiling again", () => {
  test("touches nothing if nothing has changed, even where git has changed line ends", () => {
    const project = compiled();
    project.write("server/dev.ts", project.read("server/dev.ts").replaceAll("\n", "\r\n"));
    const before = contentsOf(project);
    expect(project.compile(garden()).stderr).toContain("up to date");
    expect(contentsOf(project)).toEqual(before);
  });

  test("keeps the user's files, dependencies and scripts", () => {
    const project = compiled();
    const own = { "custom/styles.css": "a {}", ".gitignore": "mine", "server/mine.ts": "1", "notes.txt": "2" };
    for (const file of Object.entries(own)) project.write(...file);
    renameSync(project.path("custom/patterns.tsx"), project.path("custom/patterns.ts"));
    editJson(project, "package.json", ({ scripts, dependencies }) => {
      Object.assign(scripts, { seed: "node seed.js", start: "node --inspect dist/server/start.js" });
      dependencies.zod = "^4.0.0";
    });
    const packageFile = project.read("package.json");
    rmSync(project.path("server/dev.ts"));

    expect(project.compile(taller).status).toBe(0);
    const after = contentsOf(project);
    expect(after).toMatchObject({ ...own, "package.json": packageFile, "server/dev.ts": expect.any(String) });
    expect(after).not.toHaveProperty(["custom/patterns.tsx"]);
    expect(after["generated/manifest.ts"]).toContain("watered");
  });

  test("refuses to overwrite an edited file, or one that it did not write", () => {
    const project = compiled();
    project.write("server/dev.ts", "mine");
    project.write("client/main.tsx", "mine");
    expect(expectRefusal(project, taller)).toMatch(/main\.tsx has been edited[^]*dev\.ts has been edited/);

    const other = emptyProject();
    other.write("README.md", "mine");
    other.write("package.json", "{}");
    expect(expectRefusal(other, garden())).toMatch(/README\.md, which sexpc did not write[^]*package\.json, which/);
  });

  test("takes up a project with a record of version 1", () => {
    const project = emptyProject();
    for (const name of ["server/dev.ts", "server/old.ts"]) project.write(name, "// from an earlier release\n");
    project.write("server/edited.ts", "// mine\n");
    const dependencies = { hono: "^3.0.0", react: "18.2.0", "left-behind": "^1.0.0", mine: "^1.0.0" };
    project.write("package.json", JSON.stringify({ name: "mine", dependencies }));
    copyFileSync(join(ROOT, "test/fixtures/project-record-v1.json"), project.path(".sexpc.json"));

    const { status, stderr } = project.compile(garden());
    expect(status).toBe(0);
    expect(stderr).toMatch(/edited\.ts is no longer used[^]*keeps your "react"/);
    expect(project.read("server/dev.ts")).not.toContain("earlier release");
    expect(["old", "edited"].map((name) => existsSync(project.path(`server/${name}.ts`)))).toEqual([false, true]);
    const merged = JSON.parse(project.read("package.json"));
    expect(merged).toMatchObject({ name: "mine", dependencies: { react: "18.2.0", mine: "^1.0.0" } });
    expect(merged.dependencies.hono).toMatch(/^\^4/);
    expect(merged.dependencies).not.toHaveProperty("left-behind");
  });

  test.each([
    ["a newer version", (record) => (record.version = 2), "newer sexpc"],
    ["a path outside the project", (record) => (record.files["../app.orb"] = "0"), "not a record"],
    ["no list of files", (record) => delete record.files, "not a record"],
  ])("refuses a record with %s", (_, edit, cause) => {
    const project = compiled();
    editJson(project, ".sexpc.json", edit);
    expect(expectRefusal(project, taller)).toContain(cause);
  });

  test("without better-sqlite3, judges a loss by the last schema", () => {
    const project = compiled();
    const shorter = garden({ fields: PLANT_FIELDS.slice(0, 1) });
    project.write("data/app.db", "");
    expect(project.compile(taller).status).toBe(0);
    expect(expectRefusal(project, shorter)).toMatch(/DATA_LOSS[^]*"height"[^]*"light"[^]*--allow-data-loss/);
    expect(project.compile(shorter, "--allow-data-loss").status).toBe(0);
    expect(readdirSync(project.path("data"))).toEqual(["app.db", "app.db.allow-data-loss"]);
    expect(project.compile(taller).status).toBe(0);
    expect(readdirSync(project.path("data"))).toEqual(["app.db"]);
  });
});
