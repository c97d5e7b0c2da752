import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The built package and compiled modules are loaded by Node itself, as a user's would be.
    server: { deps: { external: [/\/dist\//, /\/\.scratch-/] } },
  },
});
