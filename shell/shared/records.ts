export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The names of fields whose values are neither kept in a draft nor shown as a label. */
export const SECRET = /password|secret|token/i;
