import { spawn } from "node:child_process";
import { CLI } from "./cli.js";

/** Starts `sexpc playground` on a free port. */
export async function startPlayground(...args) {
  const child = spawn(process.execPath, [CLI, "playground", "--port", "0", ...args]);
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const url = await new Promise((resolve, reject) => {
    child.stdout.once("data", (chunk) => resolve(`${chunk}`.trim()));
    child.once("close", () => reject(new Error(stderr)));
  });
  return { url, stop: () => void child.kill() };
}

const HOSTILE = '</script></title></style><img src=x onerror="document.title=1">&amp;';

/** A script with markup in every place where it can put text. */
export const MARKUP = {
  text: HOSTILE,
  script: [
    "let*",
    {
      note: [
        "meta/note",
        `# ${HOSTILE}\n\n<script>document.title=1</script>\n\n[a](javascript:alert(1)) [b](JAVASCRIPT&#58;x) [c](data:text/html,x) <javascript:alert(1)> [d](/x) ![e](https://example.invalid/e.png) [f](https://example.invalid/?a&amp;lt;) &notit; &copy;`,
      ],
      [HOSTILE]: ["meta/tag", { name: HOSTILE, doc: HOSTILE }, HOSTILE],
      dists: ["plot/dists", { [HOSTILE]: 1 }, { title: HOSTILE, x: { title: HOSTILE } }],
      table: ["plot/table", [{ [HOSTILE]: HOSTILE }]],
      parts: { [HOSTILE]: ["dist/categorical", [[HOSTILE]]] },
    },
    ["do", ["emit", HOSTILE], HOSTILE],
  ],
};
