import { getMimeType } from "hono/utils/mime";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { Failure } from "../failure";
import type { Frontend } from "./site";

const POLICY =
  "default-src 'self'; img-src 'self' data: https:; font-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

/** The files are read once, so no request ever names a path on the disk, and a new build does not disturb a running server. */
export function builtFrontend(folder: string): Frontend {
  const index = join(folder, "index.html");
  if (!existsSync(index)) throw new Failure(`${index} is missing. Run "npm run build".`);
  const html = readFileSync(index, "utf8");
  const files = new Map(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [`/${name.replaceAll(sep, "/")}`, readFileSync(join(folder, name))]),
  );
  return {
    policy: POLICY,
    html: () => html,
    async files(c, next) {
      const { path } = c.req;
      const bytes = files.get(path);
      if (!bytes) return next();
      return c.body(bytes, 200, {
        "content-type": getMimeType(path) ?? "application/octet-stream",
        "cache-control": path.startsWith("/assets/") ? "public, max-age=31536000, immutable" : "no-cache",
      });
    },
  };
}
