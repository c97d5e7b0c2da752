// `npm start`.
import { statSync } from "node:fs";

const [built, schema] = ["../dist/server/start.js", "../generated/app.js"].map(
  (path) => new URL(path, import.meta.url),
);
const timeOf = (url) => statSync(url, { throwIfNoEntry: false })?.mtimeMs;

if (timeOf(built) === undefined) {
  console.error('error: The app has not been built. Run "npm run build" first.');
  process.exit(1);
}
if (Math.max(timeOf(schema) ?? 0, timeOf(new URL("manifest.ts", schema)) ?? 0) > timeOf(built))
  console.error('warning: The schema has changed since the last build. Run "npm run build" to serve the new one.');
await import(built);
