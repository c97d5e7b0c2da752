import type { ContentfulStatusCode } from "hono/utils/http-status";
import type { Problem } from "../shared/protocol";

/** Thrown to answer a request with a `Problem`. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(
    readonly status: ContentfulStatusCode,
    code: string,
    message: string,
    fields?: Problem["fields"],
  ) {
    super(message);
    this.problem = { code, message, fields };
  }
}

export const serverError = (): Refusal => new Refusal(500, "SERVER_ERROR", "The server failed. Its log has the cause.");
