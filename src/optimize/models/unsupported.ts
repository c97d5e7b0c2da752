/** Ends the making of a plan, for a model that has something which the plan cannot express. */
export class Unsupported extends Error {}

export function unlessUnsupported<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}
