import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // The built package and compiled modules are loaded by Node itself, as a user's would be.
    server: { deps: { external: [/\/dist\//, /\/\.scratch-/] } },
  },
});
