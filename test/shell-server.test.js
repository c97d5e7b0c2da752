// A generated app over HTTP, as its own npm scripts run it.
import { existsSync, readdirSync } from "node:fs";
import { request } from "node:http";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { appProject, INSTALL_TIMEOUT } from "./support/app-project.js";
import { draw, garden, PLANT_FIELDS, trait } from "./support/app-schemas.js";

/** Tells the page the payload that the machine got. */
const ECHO = [["call-service", "echo", "say", "@payload", { emit: { success: "ECHOED" } }]];
const ECHOED = { ECHOED: [["notify", "@payload.text"]] };

const button = (action, more) => ({ type: "button", label: "Go", action, ...more });
const rowActions = (...events) => events.map((event) => ({ label: "Go", event }));

const TRAITS = [
  trait("Bed", {
    INIT: draw(
      { type: "entity-table", entity: "Plant", pageSize: 2, itemActions: rowActions("EDIT", "PULL") },
      { type: "form-section", entity: "Plant", submitEvent: "SOW" },
      { type: "form-section", fields: ["name"], submitEvent: "SOW_TWICE" },
    ),
    SOW: [["persist", "create", "Plant", "@payload.data"]],
    SOW_TWICE: [
      ["persist", "create", "Plant", "@payload.data"],
      ["persist", "create", "Plant", { name: "Twin", height: "@payload.data.name" }],
    ],
    EDIT: [
      [
        "render-ui",
        "modal",
        { type: "form-section", entity: "@payload.row", fields: [{ name: "name" }], submitEvent: "SAVE" },
      ],
    ],
    SAVE: [
      ["persist", "update", "Plant", "@payload.data"],
      ["render-ui", "modal", null],
    ],
    PULL: { guard: ["==", "@user.id", "gardener"], effects: [["persist", "delete", "Plant", "@payload.id"]] },
  }),
  trait("Shed", {
    INIT: draw(
      {
        type: "stack",
        children: [
          button("FIXED", { actionPayload: { n: 1, action: "HIDDEN" } }),
          button("LOCKED", { disabled: true }),
        ],
      },
      button("PICK", { actionPayload: { n: 1 } }),
      button("PICK", { actionPayload: { n: 2 } }),
      button("PICK", { actionPayload: { n: 3 }, disabled: true }),
      button("BREAK"),
      { type: "checkbox", label: "Tidy", event: "TICK" },
      {
        type: "menu",
        items: [
          {
            label: "More",
            subMenu: [
              { label: "Axe", event: "MENU" },
              { label: "Hoe", event: "MENU", size: 2 },
            ],
          },
        ],
      },
      {
        type: "data-grid",
        entity: [
          { id: "rake", event: "HIDDEN", children: [button("HIDDEN")] },
          { id: "spade", broken: true },
        ],
        itemActions: rowActions("ROW"),
        renderItem: ["fn", "item", button("ITEM", { label: "@item.id", disabled: "@item.broken" })],
      },
    ),
    ...Object.fromEntries(
      ["FIXED", "LOCKED", "PICK", "TICK", "MENU", "ROW", "ITEM", "HIDDEN"].map((event) => [event, ECHO]),
    ),
    ...ECHOED,
    BREAK: [["call-service", "broken", "say", {}]],
  }),
  trait("Well", {
    INIT: { guard: ["==", "@user.id", "unlucky"], effects: [["fetch", "Plant", { id: "nowhere" }]] },
  }),
];
// A modal needs a way out.
Object.assign(
  TRAITS[0].stateMachine.transitions.find(({ event }) => event === "EDIT"),
  { to: "editing" },
);
Object.assign(
  TRAITS[0].stateMachine.transitions.find(({ event }) => event === "SAVE"),
  { from: "editing" },
);
TRAITS[0].stateMachine.states.push({ name: "editing" });

const page = (path, ref) => ({ name: ref, path, traits: [{ ref }] });
const PAGES = [page("/plants/:id", "Shed"), page("/plants", "Bed"), page("/server", "Well")];

const HOOKS = `import type { Hooks } from "../../server/hooks";
import { Refusal } from "../../server/refusal";

export const hooks: Hooks = {
  effects: {
    "call-service": (service, _action, params) => {
      if (service === "broken") throw new Error("SECRET in a handler");
      return { text: JSON.stringify(params) };
    },
  },
  user(request) {
    const id = request.headers.get("x-user");
    if (id === "stranger") throw new Refusal(401, "NO_ENTRY", "Sign in.");
    return id ? { id } : undefined;
  },
  routes: (app, store) => app.get("/count", (c) => c.json(store.count("Plant"))),
  sessions: JSON.parse(process.env.SESSIONS ?? "{}"),
};
`;

let project, server;
beforeAll(async () => {
  project = await appProject(garden({ traits: TRAITS, pages: PAGES }));
  project.write("custom/server/hooks.ts", HOOKS);
  server = await project.start("production");
}, INSTALL_TIMEOUT);

/** Unlike `fetch`, this sends the path and the headers as they are. */
function ask(path, { to = server, body, method = body === undefined ? "GET" : "POST", headers } = {}) {
  const { hostname, port } = new URL(to.url);
  const options = {
    hostname,
    port,
    path,
    method,
    agent: false,
    headers: { "content-type": "application/json", ...headers },
  };
  return new Promise((resolve, reject) => {
    const sent = request(options, async (response) => {
      const text = Buffer.concat(await response.toArray()).toString();
      const json = response.headers["content-type"]?.includes("json") ? JSON.parse(text) : undefined;
      resolve({ status: response.statusCode, headers: response.headers, text, json });
    });
    sent.on("error", reject).end(typeof body === "object" ? JSON.stringify(body) : body);
  });
}

const listIn = (screen, trait = "Bed") =>
  screen.views.find((view) => view.trait === trait).patterns.find((pattern) => pattern.list).list;

/** A session that has been to the first page, and then to `at`. */
async function openPage({ to = server, user, at = "/plants/7" } = {}) {
  const headers = user ? { "x-user": user } : {};
  const { json: first } = await ask("/api/sessions", { to, method: "POST", headers });
  const path = `/api/sessions/${first.session}`;
  const { json: screen } = await ask(`${path}/visits`, { to, headers, body: { path: at } });
  const send = (trait, event, payload) => ask(`${path}/events`, { to, headers, body: { trait, event, payload } });
  const rows = async (cursor = "") =>
    (await ask(`${path}/lists/${listIn(screen).key}?cursor=${cursor}`, { to, headers })).json;
  async function sow(data) {
    expect((await send("Bed", "SOW", { data })).status).toBe(200);
    return (await rows("last")).rows.at(-1);
  }
  return { screen, path, send, rows, sow };
}

async function* screensFrom(url) {
  let text = "";
  for await (const chunk of (await fetch(url)).body.pipeThrough(new TextDecoderStream())) {
    const events = (text + chunk).split("\n\n");
    text = events.pop();
    yield* events.filter((event) => event.startsWith("data:")).map((event) => JSON.parse(event.slice(5)));
  }
}

const refusalIn = ({ status, json }) => [status, json.code];
const count = async () => (await ask("/count")).json;

test("the project type-checks", async () => {
  const run = project.npm(["run", "typecheck"]);
  expect(await run.ended, run.output()).toBe(0);
});

describe("rows", () => {
  test("are created, paged, edited and deleted", async () => {
    const { send, rows, sow } = await openPage({ user: "gardener" });
    const name = `<b>'); DROP TABLE "Plant"; --`;
    for (const data of [{ name: "Leek" }, { name: "Kale" }]) await sow(data);
    const { id } = await sow({ name, height: 3, id: "chosen", stray: 1 });
    expect(id).not.toBe("chosen");
    const first = await rows();
    expect([first.total, first.rows.length]).toEqual([await count(), 2]);
    expect((await rows(first.next)).rows).not.toContainEqual(first.rows[1]);

    const { json: editing } = await send("Bed", "EDIT", { id, row: { id, name: "Forged" } });
    expect(editing.views.at(-1).patterns[0].entity).toEqual({ id, name, height: 3 });
    await send("Bed", "SAVE", { id: first.rows[0].id, data: { id: first.rows[0].id, name: "Pea", height: 9 } });
    expect((await rows("last")).rows.at(-1)).toEqual({ id, name: "Pea", height: 3 });
    expect((await rows()).rows).toEqual(first.rows);

    expect(listIn((await send("Bed", "PULL", { id })).json).first.total).toBe(first.total - 1);
    expect(refusalIn(await send("Bed", "PULL", { id }))).toEqual([404, "NO_SUCH_ROW"]);
  });

  test.each([
    ["SOW", { name: "" }, ["name"]],
    ["SOW", { name: "Leek", height: "tall", light: "moon" }, ["height", "light"]],
    ["SOW_TWICE", { name: "Leek" }, ["height"]],
  ])("%s with %j is refused, with its fields, and writes nothing", async (event, data, fields) => {
    const before = await count();
    const response = await (await openPage()).send("Bed", event, { data });
    expect(refusalIn(response)).toEqual([422, "INVALID_ROW"]);
    expect([Object.keys(response.json.fields), await count()]).toEqual([fields, before]);
  });

  test("reach other pages, and a stream starts with the current screen", async () => {
    const [writer, reader] = [await openPage(), await openPage()];
    await writer.sow({ name: "Before" });
    const screens = screensFrom(`${server.url}${reader.path}/updates`);
    const total = async () => listIn((await screens.next()).value).first.total;
    expect(await total()).toBe(listIn(reader.screen).first.total + 1);
    await writer.sow({ name: "After" });
    expect(await total()).toBe(listIn(reader.screen).first.total + 2);
    await screens.return();
  });

  test("survive the server being killed, though sessions do not", async () => {
    const { sow, send } = await openPage();
    const row = await sow({ name: "Hardy" });
    await server.kill();
    server = await project.start("production", { args: ["--port", new URL(server.url).port] });
    expect(refusalIn(await send("Bed", "SOW", { data: {} }))).toEqual([404, "UNKNOWN_SESSION"]);
    expect((await (await openPage()).rows("last")).rows.at(-1)).toEqual(row);
  });
});

describe("an event", () => {
  test.each([
    ["FIXED", { n: 666 }, { n: 1, action: "HIDDEN" }],
    ["PICK", { n: 2 }, { n: 2 }],
    ["TICK", { checked: true, more: 1 }, { checked: true }],
    ["MENU", { label: "Hoe", event: "MENU", size: 2 }, { label: "Hoe", event: "MENU", size: 2 }],
    ["ROW", { id: "spade", row: {} }, { id: "spade", row: { id: "spade", broken: true } }],
    ["ITEM", { id: "rake" }, { id: "rake", row: expect.objectContaining({ id: "rake" }) }],
  ])("%s with %j gets the payload that the server builds", async (event, sent, built) => {
    const { json } = await (await openPage()).send("Shed", event, sent);
    expect(JSON.parse(json.notices[0].message)).toEqual(built);
  });

  test.each([
    ["Shed", "HIDDEN", {}, 409, "NOT_OFFERED"],
    ["Shed", "LOCKED", {}, 409, "NOT_OFFERED"],
    ["Shed", "INIT", {}, 409, "NOT_OFFERED"],
    ["Shed", "SOW", { data: {} }, 409, "NOT_OFFERED"],
    ["Shed", "PICK", { n: 3 }, 409, "NOT_OFFERED"],
    ["Shed", "ITEM", { id: "spade" }, 409, "NOT_OFFERED"],
    ["Shed", "PICK", { n: 4 }, 400, "INVALID_PAYLOAD"],
    ["Shed", "MENU", { label: "Hoe", size: 9 }, 400, "INVALID_PAYLOAD"],
    ["Shed", "TICK", { checked: "yes" }, 400, "INVALID_PAYLOAD"],
    ["Shed", "ROW", { id: "hoe" }, 404, "NO_SUCH_ROW"],
    ["Bed", "SOW", { data: [] }, 400, "INVALID_PAYLOAD"],
    ["Bed", "SAVE", { data: {} }, 409, "NOT_OFFERED"],
    ["constructor", "SOW", {}, 404, "UNKNOWN_TRAIT"],
  ])("%s.%s with %j is refused", async (trait, event, payload, ...refusal) => {
    expect(refusalIn(await (await openPage()).send(trait, event, payload))).toEqual(refusal);
  });

  test("meets its guard on the server, with the user of the request", async () => {
    const { send, sow, path } = await openPage({ user: "visitor" });
    const { id } = await sow({ name: "Guarded" });
    const before = await count();
    expect([(await send("Bed", "PULL", { id })).json.ignored, await count()]).toEqual([true, before]);
    const body = { trait: "Bed", event: "PULL", payload: { id } };
    const as = (user) => ask(`${path}/events`, { body, headers: { "x-user": user } });
    expect(refusalIn(await as("gardener"))).toEqual([404, "UNKNOWN_SESSION"]);
    expect(refusalIn(await as("stranger"))).toEqual([401, "NO_ENTRY"]);
  });

  test("whose handler fails tells the log why, and not the page", async () => {
    const { status, text } = await (await openPage()).send("Shed", "BREAK");
    expect(status).toBe(500);
    expect(text).not.toMatch(/SECRET|\.js/);
    await server.printed(/SECRET in a handler/);
  });
});

test("a list has its items, and not the rows or the function that it was given", async () => {
  const { screen } = await openPage();
  const grid = screen.views.find(({ trait }) => trait === "Shed").patterns.at(-1);
  expect(Object.keys(grid)).toEqual(["type", "itemActions", "list"]);
  expect(grid.list.first.items.map(({ label }) => label)).toEqual(["rake", "spade"]);
  expect(grid.list.first.items[0].actionPayload).toEqual({ id: "rake" });
});

test("a failure at the start is shown on the page that it would leave blank", async () => {
  expect((await openPage({ user: "unlucky", at: "/server" })).screen.failure).toContain("nowhere");
  expect((await openPage({ at: "/server" })).screen.failure).toBeUndefined();
});

test("a bad request gets a 4xx with the cause", async () => {
  const { path, screen } = await openPage();
  const events = `${path}/events`;
  const body = { trait: "Shed", event: "FIXED" };
  const huge = { ...body, payload: "x".repeat(2 ** 20) };
  const cases = [
    [400, "INVALID_BODY", events, { body: "{" }],
    [400, "INVALID_BODY", events, { body: "null" }],
    [
      400,
      "INVALID_BODY",
      events,
      { body: `{"trait":"Shed","event":"FIXED","payload":${"[".repeat(1e5)}${"]".repeat(1e5)}}` },
    ],
    [413, "BODY_TOO_LARGE", events, { body: "", headers: { "content-length": 2 ** 21 } }],
    [413, "BODY_TOO_LARGE", events, { body: huge, headers: { "transfer-encoding": "chunked" } }],
    [415, "NOT_JSON", events, { body, headers: { "content-type": "text/plain" } }],
    [405, "WRONG_METHOD", events],
    [403, "CROSS_ORIGIN", events, { body, headers: { origin: "http://localhost:1" } }],
    [403, "CROSS_ORIGIN", "/api/sessions", { method: "POST", headers: { origin: "null" } }],
    [403, "UNKNOWN_HOST", "/plants", { headers: { host: "rebound.example" } }],
    [404, "UNKNOWN_SESSION", "/api/sessions/%/events", { body }],
    [400, "INVALID_BODY", `${path}/visits`, { body: { path: 7 } }],
    [404, "UNKNOWN_LIST", `${path}/lists/none`],
    [404, "UNKNOWN_LIST", `${path}/choices/Plant`],
    [400, "INVALID_CURSOR", `${path}/lists/${listIn(screen).key}?cursor=1%20OR%201`],
    [404, "NOT_FOUND", "/api/nothing"],
  ];
  for (const [status, code, ...request] of cases) expect(refusalIn(await ask(...request))).toEqual([status, code]);
  expect((await ask(events, { body, headers: { origin: server.url } })).status).toBe(200);
});

test("sessions are bounded in number, and idle ones end", async () => {
  const env = { SESSIONS: '{"max":2}', ALLOWED_HOSTS: "garden.example" };
  let to = await project.start("production", { env });
  const [first, second] = [await openPage({ to }), await openPage({ to })];
  await first.rows();
  await openPage({ to });
  expect([(await second.rows()).code, (await first.rows()).code]).toEqual(["UNKNOWN_SESSION", undefined]);
  expect((await ask("/plants", { to, headers: { host: "garden.example" } })).status).toBe(200);
  const streams = [first, await openPage({ to })].map(({ path }) => screensFrom(`${to.url}${path}/updates`));
  for (const stream of streams) await stream.next();
  expect(refusalIn(await ask("/api/sessions", { to, method: "POST" }))).toEqual([429, "TOO_MANY_SESSIONS"]);
  for (const stream of streams) await stream.return();
  await to.kill();

  to = await project.start("production", { env: { SESSIONS: '{"idleSeconds":0.01}' } });
  // It may end before a second request comes, so nothing here relies on one being answered.
  const { session } = (await ask("/api/sessions", { to, method: "POST" })).json;
  expect(session).toEqual(expect.any(String));
  const visit = () => ask(`/api/sessions/${session}/visits`, { to, body: { path: "/plants/7" } });
  await vi.waitFor(async () => expect((await visit()).json.code).toBe("UNKNOWN_SESSION"), {
    interval: 100,
    timeout: 60_000,
  });
  await to.kill();
});

test.each([
  ["a port that is taken", () => ["--port", new URL(server.url).port], /Port \d+ is taken/],
  ["a port that is none", () => ["--port", "eighty"], /whole number/],
])("%s stops the server with a plain message", async (_, args, message) => {
  const run = project.npm(["start", "--", ...args()]);
  expect(await run.ended).toBe(1);
  expect(run.output()).toMatch(message);
  expect(run.output()).not.toMatch(/^\s+at /m);
});

async function expectPagesAndNoSecrets(to) {
  const html = { accept: "text/html" };
  expect(new URL(to.url).hostname).toBe("127.0.0.1");
  expect((await ask("/", { to })).headers.location).toBe("/plants");
  for (const [path, status, headers] of [
    ["/plants", 200],
    ["/plants/7", 200, html],
    ["/server", 200, html],
    ["/weeds", 404, html],
  ])
    expect(await ask(path, { to, headers })).toMatchObject({ status, text: expect.stringContaining("<script") });

  const secrets = ["data/app.db", "data/app.db-wal", "server/dev.ts", "custom/server/hooks.ts", "generated/app.js"];
  for (const name of [...secrets, "dist/server/start.js", ".sexpc.json"]) {
    expect(existsSync(project.path(name))).toBe(true);
    for (const path of [
      `/${name}`,
      `/${name}?raw`,
      `/${name}?import&raw`,
      `/@fs${project.path(name)}`,
      `/client/../${name}`,
    ])
      expect([403, 404], path).toContain((await ask(path, { to })).status);
  }
}

test("production serves pages under a content security policy, and no source or data", async () => {
  await expectPagesAndNoSecrets(server);
  const { headers, text } = await ask("/plants");
  expect(headers["content-security-policy"]).toContain("default-src 'self'");
  const script = await ask(/src="([^"]+\.js)"/.exec(text)[1]);
  expect([script.status, script.headers["content-type"]]).toEqual([200, expect.stringContaining("javascript")]);
});

test("development serves the client but no source or data, and follows the schema as it is compiled again", async () => {
  const to = await project.start("dev");
  const row = await (await openPage({ to })).sow({ name: "Bean", height: 2 });
  await server.kill();
  for (const path of ["/@vite/client", "/client/main.tsx"]) expect((await ask(path, { to })).status).toBe(200);
  await expectPagesAndNoSecrets(to);
  const lastRow = async () => (await (await openPage({ to })).rows("last")).rows.at(-1);
  const becomes = (expected) => vi.waitFor(async () => expect(await lastRow()).toEqual(expected), 60_000);

  const watered = { name: "watered", type: "boolean", default: false };
  expect(project.compile(garden({ fields: [...PLANT_FIELDS, watered] })).status).toBe(0);
  await becomes({ ...row, watered: false });

  // No row has a "light", so only the height is at stake.
  const shorter = garden({ fields: [PLANT_FIELDS[0], watered] });
  const refused = project.compile(shorter);
  expect(refused.status).toBe(1);
  expect(refused.stderr).toMatch(/"height" of "Plant" is gone, and it holds 1 value\./);
  expect(refused.stderr).not.toContain('"light"');
  expect(project.read("generated/manifest.ts")).toContain('"height"');

  expect(project.compile(shorter, "--allow-data-loss").status).toBe(0);
  await becomes({ id: row.id, name: "Bean", watered: false });
  const left = readdirSync(project.path("data")).filter((name) => name.startsWith("app.db."));
  expect(left).toEqual([expect.stringMatching(/\.backup$/)]);
  await to.kill();

  // The production build is still that of the first schema, which has no "watered".
  const stale = project.npm(["start"], { PORT: "0" });
  expect(await stale.ended).toBe(1);
  expect(stale.output()).toMatch(/npm run build[^]*"watered" of "Plant" is gone[^]*--allow-data-loss/);
});
