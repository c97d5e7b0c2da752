// Bundles web/ with its libraries, so that a user installs none of them: the playground's files, and what draws a report.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { minify } from "vite";
import { notices } from "./notices.js";

const BUNDLE = { bundle: true, minify: true, write: false, metafile: true, legalComments: "none", charset: "utf8" };
const PAGE = { ...BUNDLE, format: "iife", target: "es2022" };

/** Libraries import these for what no page here has: maps, colour schemes, and links that are not marked. They are 22 kB gzipped. */
const UNUSED = /^(d3-geo|d3-scale-chromatic|linkify-it)$/;

function pluginFor(folder, globals) {
  return {
    name: "web",
    setup(bundler) {
      // The compiler comes from what has been built, since some of its modules are generated.
      bundler.onResolve({ filter: /\.\.\/(src|runtime)\// }, ({ path, importer, resolveDir }) =>
        importer.startsWith(resolve("web") + sep)
          ? { path: resolve(folder, relative(".", join(resolveDir, path))), sideEffects: false }
          : undefined,
      );
      // The runtime's source is only for standalone modules.
      bundler.onLoad({ filter: /runtime-manifest\.js$/ }, () => ({
        contents: `export const globals = ${JSON.stringify(globals)}, declarations = undefined;`,
      }));
      bundler.onResolve({ filter: UNUSED }, ({ path }) => ({ path, namespace: "unused" }));
      bundler.onLoad({ filter: /./, namespace: "unused" }, async ({ path }) => ({
        contents: `function none() {} export { ${Object.keys(await import(path)).map((name) => `none as ${name}`)} };`,
      }));
    },
  };
}

/** Each example as a workspace, with the scripts that it imports. */
async function gallery(load) {
  const [{ ScriptFile }, { workspaceOf }] = await Promise.all(
    ["src/files/script-file.js", "src/cli/workspace.js"].map(load),
  );
  return JSON.parse(readFileSync("examples/gallery.json", "utf8")).map(({ group, title, script, inputs = [] }) => {
    const texts = inputs.map((input) => readFileSync(join("examples", input), "utf8"));
    return { group, title, workspace: workspaceOf(new ScriptFile(join("examples", script)), texts, { seed: 1 }) };
  });
}

export async function bundleWeb(folder, otherNotices) {
  const load = (path) => import(pathToFileURL(resolve(folder, path)));
  const plugins = [pluginFor(folder, (await load("runtime-manifest.js")).globals)];
  const bundle = async (entry, options) => {
    const { outputFiles, metafile } = await build({ entryPoints: [join("web", entry)], plugins, ...options });
    const [{ inputs }] = Object.values(metafile.outputs);
    return { text: outputFiles[0].text, inputs: Object.keys(inputs) };
  };
  const examples = await gallery(load);
  const GALLERY = JSON.stringify({
    titles: examples.map(({ group, title }) => [group, title]),
    first: examples[0].workspace,
  });
  const REPORT_STYLE = JSON.stringify((await bundle("styles/report.css", BUNDLE)).text);
  const node = { platform: "node", target: "node20", format: "cjs", mainFields: ["module", "main"] };
  const [page, engine, style, report] = await Promise.all([
    bundle("playground/main.ts", { ...PAGE, define: { GALLERY }, alias: { entities: "./web/playground/entities.ts" } }),
    bundle("engine/main.ts", PAGE),
    bundle("styles/playground.css", BUNDLE),
    // linkedom would use the package `canvas`, if a user had it.
    bundle("report/main.ts", {
      ...BUNDLE,
      ...node,
      define: { REPORT_STYLE },
      alias: { canvas: "./node_modules/linkedom/commonjs/canvas-shim.cjs" },
    }),
  ]);

  // A second minifier takes 4% more off the first load.
  const [pageCode, engineCode] = await Promise.all(
    [page, engine].map(async ({ text }) => (await minify("bundle.js", text)).code),
  );

  const site = join(folder, "playground");
  const files = {
    "playground.js": pageCode,
    "playground.css": style.text,
    // The page makes its worker from this function's text.
    "engine.js": `self.sexpcEngine=function(){${engineCode}};\n`,
    "examples.js": `self.sexpcExamples=${JSON.stringify(examples.map(({ workspace }) => workspace))};\n`,
    "licences.txt": `sexpc\n\n${readFileSync("LICENSE", "utf8")}\n\n${notices([...page.inputs, ...engine.inputs])}\n\n${otherNotices}`,
  };
  mkdirSync(site);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(site, name), text);
  for (const name of ["index.html", "icon.svg"]) copyFileSync(join("web/playground", name), join(site, name));
  writeFileSync(join(folder, "report.cjs"), report.text);
  writeFileSync(join(folder, "report.cjs.LICENSE.txt"), notices(report.inputs));
}
