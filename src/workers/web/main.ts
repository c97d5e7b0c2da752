// The worker that a pool starts if it has no `spawn`. The build bundles it into the text of main-text.js.
import { serveOn } from "../worker/serve.js";
import { workerPlatform } from "./worker.js";

serveOn(workerPlatform(), undefined);
