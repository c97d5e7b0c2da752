import { readdirSync } from "node:fs";
import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The folders of src/, from the bottom up. Each may import only from the runtime and from the ones that it lists. */
const LAYERS = {
  estree: [],
  diagnostics: [],
  read: ["diagnostics"],
  core: ["diagnostics"],
  operators: ["core", "diagnostics", "estree"],
  parse: ["core", "diagnostics", "operators", "read"],
  explain: ["core", "diagnostics", "operators", "parse", "read"],
  report: ["core", "diagnostics", "explain", "operators", "parse"],
  resolve: ["core", "diagnostics", "operators", "parse"],
  inputs: ["core", "diagnostics", "operators"],
  declare: ["core", "inputs"],
  optimize: ["core", "diagnostics", "operators"],
  generate: ["core", "diagnostics", "estree"],
  interpret: ["core", "diagnostics"],
  present: ["diagnostics"],
  share: ["read"],
};

/** The folders that use the pipeline, and Node. */
const USERS = ["files", "cli", "plugin", "workers"];

/** What no stage of the pipeline may import. */
const ABOVE = [...USERS, "orb"];

for (const entry of readdirSync(`${import.meta.dirname}/src`, { withFileTypes: true })) {
  if (entry.isDirectory() && !(entry.name in LAYERS) && !ABOVE.includes(entry.name))
    throw new Error(`Say in eslint.config.js what src/${entry.name}/ may import.`);
}

const NO_NODE = { regex: "^node:", message: "The library and the runtime also work in a browser." };

const ONLY_RUNTIME = {
  regex: `^(\\.\\./)+(${[...Object.keys(LAYERS), ...ABOVE].join("|")})/|^\\.\\./\\.\\./[^/]+$`,
  message: "Workers run compiled modules, and need only the runtime.",
};

const OWN_PROJECT = { regex: "^sexpc|^(\\.\\./)+(src|runtime)/", message: "A generated project does not have sexpc." };

const notFrom = (folders) => ({
  regex: `/(${folders.join("|")})/`,
  message: "The pipeline does not know of its users.",
});

const restrict = (files, ...patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });

export default tseslint.config(
  { ignores: ["**/dist/", "**/out/", ".cases-*/", ".scratch-*/"] },
  js.configs.recommended,
  { files: ["**/*.{js,cjs}"], languageOptions: { globals: globals.node } },
  { files: ["examples/checkout/main.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  },
  restrict(["runtime/*"], { regex: "^(?!\\./)", message: "The runtime imports only from itself." }),
  restrict(["runtime/*/*"], { regex: "^(?!\\.\\.?/\\w)", message: "The runtime imports only from itself." }),
  restrict(["src/*.ts"], NO_NODE, notFrom(ABOVE)),
  restrict(["src/index.ts", "src/library.ts", "src/orb/**"], NO_NODE, notFrom(USERS)),
  restrict(["src/files/**", "src/plugin/**"], { regex: "/cli/", message: "Only the command uses src/cli/." }),
  restrict(["src/workers/**"], ONLY_RUNTIME, NO_NODE, { regex: "/node/", message: NO_NODE.message }),
  restrict(["src/workers/node/*"], ONLY_RUNTIME),
  restrict(["shell/server/**"], OWN_PROJECT, { regex: "/client/", message: "The two sides share only shared/." }),
  restrict(["shell/client/**", "shell/shared/**"], OWN_PROJECT, NO_NODE, {
    regex: "^\\..*/(server|generated/app)\\b",
    message: "The page must not be sent the server's code.",
  }),
  restrict(["web/**"], NO_NODE, notFrom(USERS)),
  restrict(["web/{draw,engine,report}/**"], NO_NODE, notFrom([...USERS, "playground"])),
  ...Object.entries(LAYERS).map(([layer, allowed]) =>
    restrict([`src/${layer}/**`], NO_NODE, {
      regex: `^(\\.\\./)+(${[...Object.keys(LAYERS), ...ABOVE].filter((other) => !allowed.includes(other)).join("|")})/`,
      message: "Imports flow one way: see ARCHITECTURE.md.",
    }),
  ),
);
