import type * as Threads from "node:worker_threads";
import type * as Hook from "../node/require-hook.js" with { "resolution-mode": "import" };

const { isMainThread, parentPort } = require("node:worker_threads") as typeof Threads;

// Node runs `--require` on the thread of the import hooks too, where registering them again ends the program.
if (isMainThread || parentPort) require("../register.js");
else (require("../node/require-hook.js") as typeof Hook).hookRequire();
