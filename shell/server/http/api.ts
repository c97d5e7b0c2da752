// The routes of shared/protocol.ts.
import { Hono, type Context } from "hono";
import { bodyLimit } from "hono/body-limit";
import { streamSSE } from "hono/streaming";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { Hooks } from "../hooks";
import { toText } from "../json";
import { Refusal } from "../refusal";
import type { Session } from "../sessions/session";
import type { Sessions } from "../sessions/sessions";
import { MAX_BODY_BYTES, readEvent, readVisit } from "./body";

/** Proxies close a stream that is silent for long. */
const HEARTBEAT_MS = 25_000;

export const reply = (c: Context, value: unknown, status: ContentfulStatusCode = 200): Response =>
  c.body(toText(value), status, { "content-type": "application/json", "cache-control": "no-store" });

export function api(sessions: Sessions, hooks: Hooks): Hono {
  const userOf = (c: Context) => hooks.user?.(c.req.raw);
  const sessionOf = async (c: Context) => sessions.find(c.req.param("id") ?? "", await userOf(c));
  const app = new Hono();

  app.use(bodyLimit({ maxSize: MAX_BODY_BYTES, onError: refuseSize }));
  app.post("/", async (c) => {
    const path = await readVisit(c.req);
    return reply(c, await sessions.open(await userOf(c)).visit(path));
  });
  app.post("/:id/visits", async (c) => {
    const path = await readVisit(c.req);
    return reply(c, await (await sessionOf(c)).visit(path));
  });
  app.post("/:id/events", async (c) => {
    const event = await readEvent(c.req);
    return reply(c, await (await sessionOf(c)).trigger(event));
  });
  app.get("/:id/lists/:key", async (c) =>
    reply(c, (await sessionOf(c)).page(c.req.param("key"), c.req.query("cursor"))),
  );
  app.get("/:id/choices/:entity", async (c) =>
    reply(c, (await sessionOf(c)).choices(c.req.param("entity"), c.req.query("search") ?? "")),
  );
  app.get("/:id/updates", async (c) => {
    const session = await sessionOf(c);
    return c.req.method === "HEAD" ? c.body(null) : streamScreens(c, session);
  });

  for (const { path, method } of app.routes.filter((route) => route.method !== "ALL")) {
    app.all(path, (c) => {
      c.header("allow", method);
      throw new Refusal(405, "WRONG_METHOD", `This path takes ${method}, not ${c.req.method}.`);
    });
  }
  return app;
}

function refuseSize(c: Context): never {
  // The rest of the body is not read, so the connection is of no further use.
  c.header("connection", "close");
  throw new Refusal(413, "BODY_TOO_LARGE", `The body is over ${MAX_BODY_BYTES.toLocaleString("en-US")} bytes.`);
}

/** A screen is made only when the last has been taken, so nothing piles up behind a slow reader. */
function streamScreens(c: Context, session: Session): Response {
  c.header("x-accel-buffering", "no");
  return streamSSE(c, async (stream) => {
    const watch = session.watch();
    stream.onAbort(() => watch.end());
    try {
      for (let isNew = true; !watch.isOver; isNew = await watch.next(HEARTBEAT_MS))
        await (isNew ? stream.writeSSE({ data: toText(session.screen()) }) : stream.write(":\n\n"));
    } finally {
      watch.end();
    }
  });
}
