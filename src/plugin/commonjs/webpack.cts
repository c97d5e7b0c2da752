import type * as Entry from "../webpack.js" with { "resolution-mode": "import" };

const sexpc: typeof Entry.default = (require("../webpack.js") as typeof Entry).default;
export = Object.assign(sexpc, { default: sexpc }) as typeof Entry.default & typeof Entry;
