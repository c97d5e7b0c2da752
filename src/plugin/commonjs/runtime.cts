import type * as Runtime from "../../../runtime/v1.js" with { "resolution-mode": "import" };

export = require("../../../runtime/v1.js") as typeof Runtime;
