// Your own server code. sexpc never changes this folder, and the browser is never sent it.
import type { Hooks } from "../../server/hooks";

export const hooks: Hooks = {
  // effects: { "call-service": async (service, action, params) => ({ sent: true }) },
  // user: (request) => userForCookie(request.headers.get("cookie")),
  // routes: (app, store) => app.get("/health", (c) => c.text("ok")),
};
