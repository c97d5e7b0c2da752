// A schema that has every pattern and slot, and a field of every type.

const draw = (slot, ...patterns) => patterns.map((pattern) => ["render-ui", slot, pattern]);
const clear = (slot) => ["render-ui", slot, null];
const text = (content, variant = "body") => ({ type: "typography", content, variant });
const button = (label, action, more) => ({ type: "button", label, action, variant: "secondary", ...more });
const row = (...children) => ({ type: "stack", direction: "horizontal", gap: "sm", children });

/** Each transition is `[from, event, to, effects, guard?]`, and the first starts from the initial state. */
export function trait(name, transitions, more) {
  const states = [...new Set(transitions.flatMap(([from, , to]) => [from, to].flat()))];
  const stateMachine = {
    states: states.map((state, i) => ({ name: state, isInitial: i === 0 })),
    events: [...new Set(transitions.map(([, event]) => event))].map((key) => ({ key })),
    transitions: transitions.map(([from, event, to, effects, guard]) => ({ from, event, to, effects, guard })),
  };
  return { name, stateMachine, ...more };
}

const page = (name, path, ...traits) => ({ name, path, traits: traits.map((ref) => ({ ref })) });

const tasks = {
  name: "Tasks",
  entity: {
    name: "Task",
    fields: [
      { name: "title", type: "string", required: true },
      { name: "stage", type: "enum", values: ["open", "in-progress", "done"], default: "open" },
      { name: "hours", type: "number" },
      { name: "urgent", type: "boolean" },
      { name: "due", type: "date" },
      { name: "startsAt", type: "datetime" },
      { name: "seenAt", type: "timestamp" },
      { name: "tags", type: "array" },
      { name: "extra", type: "object" },
      { name: "parent", type: "relation", relation: { entity: "Task" } },
    ],
  },
  traits: [
    trait("Board", [
      [
        "listing",
        "INIT",
        "listing",
        draw(
          "main",
          {
            type: "page-header",
            title: "Tasks",
            subtitle: "What is left to do.",
            actions: [{ label: "Add", event: "ADD" }],
          },
          {
            type: "entity-table",
            entity: "Task",
            columns: ["title", "stage", "hours", "tags", { name: "extra", label: "More" }],
            pageSize: 2,
            emptyMessage: "No tasks.",
            itemActions: [
              { label: "Open", navigatesTo: "/tasks/:id" },
              { label: "Change", event: "CHANGE" },
              { label: "Remove", event: "REMOVE", variant: "danger" },
            ],
          },
        ),
      ],
      [
        "listing",
        "ADD",
        "adding",
        draw("modal", { type: "form-section", title: "New task", submitEvent: "SAVE", cancelEvent: "NEVER_HANDLED" }),
      ],
      [
        "adding",
        "SAVE",
        "listing",
        [["persist", "create", "Task", "@payload.data"], clear("modal"), ["emit", "INIT"]],
        ["!=", "@payload.data.title", "Forbidden"],
      ],
      [
        "listing",
        "CHANGE",
        "changing",
        draw("drawer", {
          type: "form-section",
          title: "Change task",
          entity: "@payload.row",
          submitEvent: "SAVE",
          cancelEvent: "CLOSE",
        }),
      ],
      ["changing", "SAVE", "listing", [["persist", "update", "Task", "@payload.data"], clear("drawer")]],
      ["changing", "CLOSE", "listing", [clear("drawer")]],
      ["listing", "REMOVE", "listing", [["persist", "delete", "Task", "@payload.id"]]],
    ]),
    trait("Detail", [["idle", "INIT", "idle", draw("main", text("One task", "h1"))]]),
  ],
  pages: [page("Tasks", "/tasks", "Board"), page("Task", "/tasks/:id", "Detail")],
};

const CREW = [
  { id: "a", name: "Ada", role: "pilot", note: { type: "button", label: "Smuggled" } },
  { id: "b", name: "Bo", role: "cook" },
];

const say = (event, ...words) => ["idle", event, "idle", [["notify", ["str/concat", ...words], "success"]]];

const gallery = {
  name: "Gallery",
  entity: { name: "Exhibit", fields: [{ name: "name", type: "string" }] },
  traits: [
    trait("Patterns", [
      [
        "idle",
        "INIT",
        "idle",
        [
          ...draw("sidebar", { type: "box", border: true, children: [text("Beside", "overline"), "@trait.Inner"] }),
          ...draw("footer", text("Under it all", "caption")),
          ...draw(
            "main",
            { type: "page-header", title: "Gallery", icon: "star" },
            row(
              button("Toast", "TOAST", { variant: "primary", icon: "bell" }),
              button("Leave", "LEAVE"),
              button("Locked", "TOAST", { disabled: true }),
              { type: "button", label: "Trap", variant: "ghost", navigatesTo: "javascript:document.title='ran'" },
              {
                type: "menu",
                trigger: "Export",
                items: [
                  { label: "Sheet", icon: "table", event: "EXPORT", format: "csv" },
                  { label: "Slides", event: "EXPORT", format: "odp", disabled: true },
                  { label: "Print", subMenu: [{ label: "Letter", badge: "US", event: "EXPORT", format: "pdf" }] },
                ],
              },
            ),
            { type: "alert", variant: "warning", title: "Mind the gap", message: "It is wider than it looks." },
            row(
              { type: "badge", label: "Fresh", variant: "success" },
              { type: "icon", name: "heart", color: "error", label: "Loved" },
              { type: "icon", name: "no-such-icon", label: "Unheard of" },
              { type: "spinner", label: "Brewing" },
            ),
            { type: "divider", label: "Crew" },
            {
              type: "data-grid",
              entity: CREW,
              fields: [{ name: "name", variant: "h4" }, { name: "role", variant: "badge" }, "note"],
            },
            {
              type: "data-grid",
              entity: CREW,
              look: "dense",
              renderItem: ["fn", "item", { type: "checkbox", label: "@item.name", event: "TICK" }],
            },
            { type: "form-section", title: "Guest book", submitEvent: "SIGN", submitLabel: "Sign" },
            { type: "star-chart" },
            { type: "greeting", who: "visitor", event: "WAVE" },
            { type: "broken" },
          ),
        ],
      ],
      ["idle", "TOAST", "idle", draw("toast", text("Drawn in a toast"))],
      ["idle", "LEAVE", "idle", [["navigate", "/tasks"]]],
      say("EXPORT", "Exported as ", "@payload.format"),
      say("TICK", "@payload.row.name", " is ", "@payload.checked"),
      ["idle", "SIGN", "idle", [["notify", "Too short", "error"]], ["<", ["str/len", "@payload.data.name"], 2]],
      say("SIGN", "Signed by ", "@payload.data.name"),
      say("WAVE", "Waved back"),
    ]),
    trait("Inner", [
      ["idle", "INIT", "idle", draw("main", button("Peek", "PEEK"))],
      [
        "idle",
        "PEEK",
        "peeking",
        draw("modal", text("Inside", "h2"), text("This has no way out of its own."), button("Agree", "AGREE")),
      ],
      ["peeking", "AGREE", "idle", [clear("modal")]],
    ]),
  ],
  pages: [page("Gallery", "/gallery", "Patterns")],
};

export const WORKBENCH = { name: "Workbench", orbitals: [tasks, gallery] };

/** Its custom/patterns.tsx. */
export const CUSTOM_PATTERNS = `
import { useSend, type PatternProps } from "../client/kit";

function Greeting({ pattern }: PatternProps) {
  const { send } = useSend();
  return <button onClick={() => send(String(pattern.event))}>Hello, {String(pattern.who)}</button>;
}

function Broken(): never {
  throw new Error("Broken on purpose");
}

export const patterns = { greeting: Greeting, broken: Broken };
`;
