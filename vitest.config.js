import { defineConfig } from "vitest/config";

// Node reads these certificates at every start, which can double its time. Only the tests' `npm install`s get them back.
if (process.env.NODE_EXTRA_CA_CERTS) process.env.INSTALL_CA_CERTS = process.env.NODE_EXTRA_CA_CERTS;
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: "100%",
    isolate: false,
    setupFiles: ["test/support/setup.js"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The built package and compiled modules are loaded by Node itself, as a user's would be.
    server: { deps: { external: [/\/dist\//, /\/test\/releases\//, /\/\.scratch-/] } },
  },
});
