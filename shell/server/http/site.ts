// Every request's way: the checks, the API, the user's routes, then pages and their files.
import type { HttpBindings } from "@hono/node-server";
import { Hono, type Context, type MiddlewareHandler } from "hono";
import { HTTPException } from "hono/http-exception";
import { homeOf, pageAt } from "../../shared/pages";
import type { Manifest } from "../../shared/protocol";
import { explain, quote } from "../failure";
import { Refusal, serverError } from "../refusal";
import type { Settings } from "../settings";
import { reply } from "./api";
import { checkOrigins } from "./origins";

type Env = { Bindings: HttpBindings };

/** Where the client comes from: Vite, or the files that it has built. */
export interface Frontend {
  readonly policy: string;
  readonly files: MiddlewareHandler<Env>;
  html(): string | Promise<string>;
}

export function site(routes: Hono, { pages }: Manifest, frontend: Frontend, settings: Settings): Hono<Env> {
  const isPage = (c: Context) => pageAt(new URL(c.req.url).pathname, pages) !== undefined;
  const wantsHtml = (c: Context) => c.req.header("accept")?.includes("text/html");
  const client = async (c: Context, status: 200 | 404) =>
    c.html(await frontend.html(), status, { "cache-control": "no-cache" });
  const home = homeOf(pages);
  const app = new Hono<Env>();

  app.use((c, next) => {
    c.env.outgoing.setHeader("content-security-policy", frontend.policy);
    c.env.outgoing.setHeader("x-content-type-options", "nosniff");
    c.env.outgoing.setHeader("referrer-policy", "same-origin");
    return next();
  });
  app.use(checkOrigins(settings));
  app.route("/", routes);
  app.get("/", (c) => (home === "/" ? client(c, 200) : c.redirect(home)));
  // A page may have the path of a folder, such as /server, or one like /:a/:b that fits files too.
  app.get("*", (c, next) => (wantsHtml(c) && isPage(c) ? client(c, 200) : next()));
  app.get("*", frontend.files);
  app.get("*", (c, next) => (isPage(c) ? client(c, 200) : wantsHtml(c) ? client(c, 404) : next()));
  app.notFound((c) =>
    reply(c, { code: "NOT_FOUND", message: `There is no ${c.req.method} ${quote(c.req.path)}.` }, 404),
  );
  app.onError((error, c) => {
    if (error instanceof Refusal) return reply(c, error.problem, error.status);
    if (error instanceof HTTPException) return error.getResponse();
    console.error(`${c.req.method} request failed: ${explain(error)}`);
    return reply(c, serverError().problem, 500);
  });
  return app;
}
