import type * as Entry from "../vite.js" with { "resolution-mode": "import" };

const sexpc: typeof Entry.default = (require("../vite.js") as typeof Entry).default;
export = Object.assign(sexpc, { default: sexpc }) as typeof Entry.default & typeof Entry;
