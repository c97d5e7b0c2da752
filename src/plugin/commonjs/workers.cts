import type * as Workers from "../../workers/node/index.js" with { "resolution-mode": "import" };

export type * from "../../workers/node/index.js" with { "resolution-mode": "import" };

const workers = require("../../workers/node/index.js") as typeof Workers;

export const createPool: typeof Workers.createPool = workers.createPool;
export const runInWorker: typeof Workers.runInWorker = workers.runInWorker;
export const serve: typeof Workers.serve = workers.serve;
export const WorkerError: typeof Workers.WorkerError = workers.WorkerError;
export type WorkerError = Workers.WorkerError;
