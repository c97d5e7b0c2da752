// All that test/docs.test.js does not run, with the test that does, or the reason that none can.

/** Commands. Their names, flags and files are still checked, by test/docs-references.test.js. */
export const NOT_RUN = [
  [/^npm (ci|test)$|^npx vitest /, "this is how the suite itself is installed and started"],
  [/^npm run fuzz\b/, "it takes minutes; the differential tests are its short form"],
  [/^npm run surface$/, "it would build once more; test/releases.test.js makes the same comparison"],
  [/^npm run example$/, "test/example.test.js"],
  [/^npm run example:service$|^curl 127/, "test/example-service.test.js"],
  [/^npm run example:checkout$|^npx vite build /, "test/browser.test.js"],
  [
    /^npm install \.\.\/sexpc$/,
    "it would rebuild dist/ under the other tests; every sample runs with the link that it makes",
  ],
  [/^npm (install|start|run (dev|build|typecheck))$/, "test/shell-server.test.js"],
  [/^npx sexpc playground(?! --build)/, "test/cli-playground.test.js"],
  [/^npx sexpc estimate examples\/(estimates\/(solar|launch))/, "test/cli-estimate.test.js"],
  [/^npx sexpc estimate examples\/[\w-]+\/model\./, "test/inference-examples.test.js"],
];

/** Pages, all of whose blocks another test reads and runs. */
export const TESTED_ELSEWHERE = {
  "docs/operators.md": "test/operators.test.js",
  "docs/inference.md": "test/inference-examples.test.js",
  "examples/quote-service/README.md": "test/example-service.test.js",
};
