import type { Action, Seeking } from "./ast.js";

/** What each loop that stops early gives if no item decides. */
export const UNDECIDED = { find: null, findOrUndefined: undefined, findIndex: -1, some: false, every: true } as const;

export const isSeeking = (action: Action): action is Seeking => action in UNDECIDED;

/** Whether the loop's result is one of its items. */
export const givesItem = (action: Action): boolean => action === "find" || action === "findOrUndefined";
