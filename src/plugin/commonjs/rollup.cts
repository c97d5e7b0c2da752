import type * as Entry from "../rollup.js" with { "resolution-mode": "import" };

const sexpc: typeof Entry.default = (require("../rollup.js") as typeof Entry).default;
export = Object.assign(sexpc, { default: sexpc }) as typeof Entry.default & typeof Entry;
