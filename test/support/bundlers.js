// One way to drive each bundler. A project is a folder with a main.js, which is bundled for Node to out/main.mjs.
import { join } from "node:path";
import json from "@rollup/plugin-json";
import * as esbuild from "esbuild";
import * as rollup from "rollup";
import forEsbuild from "sexpc/esbuild";
import forRollup from "sexpc/rollup";
import forVite from "sexpc/vite";
import forWebpack from "sexpc/webpack";
import * as vite from "vite";
import webpack from "webpack";

export const OUTPUT = "out/main.mjs";

/** Follows a watcher of Rollup's kind. */
function follow(watcher, report) {
  watcher.on("event", (event) => {
    if (event.code === "ERROR") report([event.error.message]);
    if (event.code === "BUNDLE_END") report([]);
  });
  return () => watcher.close();
}

async function outcomeOf(work) {
  const warnings = [];
  const warn = ({ message }) => warnings.push(message);
  return work(warn).then(
    () => ({ errors: [], warnings }),
    (error) => ({ errors: [error.message], warnings, native: error.errors?.[0] ?? error }),
  );
}

const rollupConfig = (root, { options, external = [], plugins = [json(), forRollup(options)] }) => ({
  input: join(root, "main.js"),
  output: { file: join(root, OUTPUT), sourcemap: true },
  external,
  plugins,
});

const viteConfig = (root, { options, external = [] }, onwarn, watch) => ({
  root,
  configFile: false,
  logLevel: "silent",
  plugins: [forVite(options)],
  build: {
    lib: { entry: "main.js", formats: ["es"], fileName: () => "main.mjs" },
    outDir: "out",
    minify: false,
    sourcemap: true,
    rollupOptions: { cwd: root, external, onwarn },
    watch,
  },
});

const esbuildConfig = (root, { options, external }, ...plugins) => ({
  absWorkingDir: root,
  entryPoints: ["main.js"],
  outfile: OUTPUT,
  bundle: true,
  format: "esm",
  sourcemap: true,
  logLevel: "silent",
  external,
  plugins: [forEsbuild(options), ...plugins],
});

const fromEsbuild = (messages) =>
  messages.map(({ location: at, text, notes }) =>
    [`${at?.file}:${at?.line}:${at?.column + 1}:`, text, ...notes.map((note) => note.text)].join(" "),
  );

const webpackCompiler = (root, { options, external = [] }) =>
  webpack({
    context: root,
    mode: "production",
    entry: "./main.js",
    output: { path: join(root, "out"), filename: "main.mjs", module: true },
    experiments: { outputModule: true },
    optimization: { minimize: false },
    devtool: "source-map",
    externals: external,
    plugins: [forWebpack(options)],
  });

const fromWebpack = (messages) => messages.map(({ message }) => message);

/**
 * `build` gives the texts of the errors and warnings. `watch` reports the errors of each build, and gives a function
 * that stops it.
 */
export const BUNDLERS = {
  rollup: {
    build: (root, settings = {}) =>
      outcomeOf(async (onwarn) => {
        const config = rollupConfig(root, settings);
        await (await rollup.rollup({ ...config, onwarn })).write(config.output);
      }),
    watch: async (root, report) => follow(rollup.watch(rollupConfig(root, {})), report),
  },

  vite: {
    build: (root, settings = {}) => outcomeOf((onwarn) => vite.build(viteConfig(root, settings, onwarn))),
    watch: async (root, report) => follow(await vite.build(viteConfig(root, {}, undefined, {})), report),
  },

  esbuild: {
    async build(root, settings = {}) {
      const { errors, warnings } = await esbuild.build(esbuildConfig(root, settings)).catch((failure) => failure);
      return { errors: fromEsbuild(errors), warnings: fromEsbuild(warnings), native: errors[0] };
    },
    async watch(root, report) {
      const setup = (build) => build.onEnd(({ errors }) => void report(fromEsbuild(errors)));
      const context = await esbuild.context(esbuildConfig(root, {}, { name: "report", setup }));
      await context.watch();
      return () => context.dispose();
    },
  },

  webpack: {
    async build(root, settings = {}) {
      const { compilation } = await new Promise((resolve, reject) =>
        webpackCompiler(root, settings).run((error, stats) => (error ? reject(error) : resolve(stats))),
      );
      return { errors: fromWebpack(compilation.errors), warnings: fromWebpack(compilation.warnings) };
    },
    async watch(root, report) {
      const watching = webpackCompiler(root, {}).watch({}, (error, stats) =>
        report(fromWebpack(error ? [error] : stats.compilation.errors)),
      );
      return () => new Promise((resolve) => watching.close(resolve));
    },
  },
};
