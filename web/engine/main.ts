// The playground's worker. It takes one job at a time, and the page ends it if a job is no longer wanted.
import { operatorDocs } from "./docs.js";
import { work } from "./job.js";
import type { Job, Message } from "./messages.js";

const send = (message: Message): void => postMessage(message);

addEventListener("message", ({ data }: MessageEvent<Job>) => void work(data, send));
send({ kind: "ready", operators: operatorDocs() });
