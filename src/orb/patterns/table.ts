// The patterns that a generated app draws, and what each property may hold. docs/patterns.md says what they do.

export type Kind =
  | { readonly is: "text" | "event" | "boolean" | "number" | "object" | "function" | "any" }
  | { readonly is: "choice"; readonly choices: readonly string[] }
  /** Text, a pattern, or a list of those. */
  | { readonly is: "content" }
  /** An entity's name, or data. */
  | { readonly is: "rows" | "row" }
  /** A list of objects of one shape. In a list of `fields`, a name may stand for `{ name }`. */
  | { readonly is: "items" | "fields"; readonly shape: Shape };

export interface Shape {
  readonly properties: Readonly<Record<string, Kind>>;
  /** One property of each group must be there. */
  readonly needs?: readonly (readonly string[])[];
  /** Whether it may carry data of the author's besides. */
  readonly open?: boolean;
}

const text: Kind = { is: "text" };
const event: Kind = { is: "event" };
const boolean: Kind = { is: "boolean" };
const number: Kind = { is: "number" };
const object: Kind = { is: "object" };
const any: Kind = { is: "any" };
const content: Kind = { is: "content" };
const oneOf = (...choices: string[]): Kind => ({ is: "choice", choices });

const space = oneOf("none", "xs", "sm", "md", "lg", "xl", "2xl");
const size = oneOf("xs", "sm", "md", "lg", "xl");
const color = oneOf("default", "muted", "primary", "secondary", "success", "warning", "error", "info");
const emphasis = oneOf("primary", "secondary", "default", "ghost", "danger", "success", "warning");

const deed = { label: text, icon: text, event, action: event, variant: emphasis, disabled: boolean };

const actions: Kind = {
  is: "items",
  shape: {
    properties: { ...deed, actionPayload: any, navigatesTo: text },
    needs: [["label"], ["event", "action", "navigatesTo"]],
  },
};

const rowActions: Kind = {
  is: "items",
  shape: { properties: { ...deed, navigatesTo: text }, needs: [["label"], ["event", "action", "navigatesTo"]] },
};

const columns: Kind = {
  is: "fields",
  shape: {
    properties: { name: text, label: text, icon: text, variant: oneOf("h3", "h4", "body", "caption", "badge") },
    needs: [["name"]],
  },
};

const inputs: Kind = {
  is: "fields",
  shape: {
    properties: { name: text, label: text, placeholder: text, hint: text, multiline: boolean },
    needs: [["name"]],
  },
};

const menuProperties: Record<string, Kind> = { ...deed, id: text, badge: text, url: text, actionPayload: any };
const menuItems: Kind = { is: "items", shape: { properties: menuProperties, needs: [["label"]], open: true } };
menuProperties.subMenu = menuItems;

const list: Shape = {
  properties: {
    entity: { is: "rows" },
    columns,
    fields: columns,
    itemActions: rowActions,
    renderItem: { is: "function" },
    pageSize: number,
    emptyMessage: text,
    look: oneOf("dense", "spacious", "striped", "borderless", "card-rows"),
  },
  needs: [["entity"]],
};

const SHAPES: Record<string, Shape> = {
  "page-header": { properties: { title: text, subtitle: text, icon: text, actions }, needs: [["title"]] },
  "entity-table": list,
  "data-grid": list,
  "form-section": {
    properties: {
      entity: { is: "row" },
      title: text,
      mode: oneOf("create", "edit"),
      fields: inputs,
      fieldOverrides: inputs,
      initialData: object,
      submitEvent: event,
      submitLabel: text,
      cancelEvent: event,
      cancelLabel: text,
    },
    needs: [["submitEvent"]],
  },
  stack: {
    properties: {
      children: content,
      direction: oneOf("vertical", "horizontal"),
      gap: space,
      align: oneOf("start", "center", "end", "stretch", "baseline"),
      justify: oneOf("start", "center", "end", "between", "around", "evenly"),
      wrap: boolean,
    },
  },
  box: { properties: { children: content, padding: space, border: boolean } },
  divider: { properties: { label: text, orientation: oneOf("horizontal", "vertical") } },
  typography: {
    properties: {
      content: text,
      children: content,
      variant: oneOf("h1", "h2", "h3", "h4", "h5", "h6", "body", "caption", "label", "overline", "code"),
      color,
      align: oneOf("left", "center", "right"),
      weight: oneOf("normal", "medium", "semibold", "bold"),
    },
    needs: [["content", "children"]],
  },
  icon: { properties: { name: text, size, color, label: text }, needs: [["name"]] },
  badge: {
    properties: {
      label: text,
      icon: text,
      variant: oneOf("default", "primary", "secondary", "success", "warning", "danger", "error", "info"),
    },
    needs: [["label"]],
  },
  alert: {
    properties: {
      message: text,
      title: text,
      children: content,
      variant: oneOf("info", "success", "warning", "error"),
    },
    needs: [["message", "title", "children"]],
  },
  spinner: { properties: { size, label: text } },
  button: {
    properties: {
      ...deed,
      actionPayload: any,
      navigatesTo: text,
      size: oneOf("sm", "md", "lg"),
      isLoading: boolean,
      leftIcon: text,
      rightIcon: text,
      iconRight: text,
      iconAsset: any,
    },
    needs: [["label", "icon", "leftIcon"]],
  },
  checkbox: { properties: { label: text, checked: boolean, disabled: boolean, event, changeEvent: event } },
  menu: {
    properties: {
      items: menuItems,
      trigger: content,
      header: content,
      footer: content,
      position: oneOf(...["bottom", "top"].flatMap((y) => ["start", "end", "left", "right"].map((x) => `${y}-${x}`))),
    },
    needs: [["items"]],
  },
  trait: { properties: { name: text }, needs: [["name"]] },
};

export const PATTERNS: ReadonlyMap<string, Shape> = new Map(Object.entries(SHAPES));

/** What every pattern may have. */
export const COMMON: Shape["properties"] = { type: any, className: text };
