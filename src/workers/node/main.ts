// The worker that a pool starts if it has no `spawn`.
import { serveOn } from "../worker/serve.js";
import { workerPlatform } from "./worker.js";

serveOn(workerPlatform(), undefined);
