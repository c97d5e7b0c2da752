import { existsSync } from "node:fs";
import type { Watch } from "./load.js";

/** Under `node --watch`, tells the parent process of files, in the message that Node's own loader sends it. */
export const tellWatcher: Watch = (files) => {
  if (process.env.WATCH_REPORT_DEPENDENCIES) process.send?.({ "watch:require": files.filter(existsSync) });
};
