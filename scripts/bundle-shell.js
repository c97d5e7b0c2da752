// What `compile --shell` needs beside the command. The files are kept in one JSON file, since npm treats some names, such as
// .gitignore, in ways of its own.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { build } from "esbuild";

const PREVIEW = "server/database/preview.ts";
const DEPENDENCIES = ["@hono/node-server", "hono", "lucide-react", "react", "react-dom"];
// Not one of this package's own, or an install from git would have to fetch or compile its binary.
const SQLITE = { "better-sqlite3": "^12.11.1" };
const TYPES = ["better-sqlite3", "node", "react", "react-dom"].map((name) => `@types/${name}`);
const DEV_DEPENDENCIES = [...TYPES, "@vitejs/plugin-react", "tsx", "typescript", "vite"];

const isShipped = (path) => !/^generated\/|(^|\/)(\.|node_modules\/)/.test(path) && path !== PREVIEW;

export async function bundleShell(folder) {
  const { devDependencies, engines } = JSON.parse(readFileSync("package.json", "utf8"));
  const rangesOf = (names) => Object.fromEntries(names.map((name) => [name, devDependencies[name]]));
  const files = readdirSync("shell", { recursive: true })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => isShipped(path) && statSync(join("shell", path)).isFile())
    .sort()
    .map((path) => [path === "gitignore" ? ".gitignore" : path, readFileSync(join("shell", path), "utf8")]);
  const template = {
    files: Object.fromEntries(files),
    engines,
    dependencies: { ...rangesOf(DEPENDENCIES), ...SQLITE },
    devDependencies: rangesOf(DEV_DEPENDENCIES),
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "template.json"), JSON.stringify(template));
  await build({
    entryPoints: [join("shell", PREVIEW)],
    outfile: join(folder, "preview.cjs"),
    bundle: true,
    platform: "node",
    target: "node20",
  });
}
