// The requests of shared/protocol.ts.
import type { Choices, EventBody, Problem, RowPage, Screen, VisitBody } from "../../shared/protocol";
import { isRecord } from "../values";

export const UNREACHABLE: Problem = {
  code: "UNREACHABLE",
  message: "The server cannot be reached. Try again shortly.",
};

class Refused extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export const problemOf = (error: unknown): Problem => (error instanceof Refused ? error.problem : UNREACHABLE);

async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`/api/sessions${path}`, init);
  if (response.ok) return response;
  const body: unknown = await response.json();
  throw new Refused(isRecord(body) && typeof body.message === "string" ? (body as unknown as Problem) : UNREACHABLE);
}

async function ask<Answer>(path: string, body?: EventBody | VisitBody): Promise<Answer> {
  const post = body && { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  return (await (await request(path, post)).json()) as Answer;
}

export const openSession = (path: string): Promise<Screen> => ask("", { path });

export const postVisit = (session: string, path: string): Promise<Screen> => ask(`/${session}/visits`, { path });

export const postEvent = (session: string, body: EventBody): Promise<Screen> => ask(`/${session}/events`, body);

export const getRows = (session: string, key: string, cursor: string): Promise<RowPage> =>
  ask(`/${session}/lists/${encodeURIComponent(key)}?cursor=${encodeURIComponent(cursor)}`);

export const getChoices = (session: string, entity: string, search: string): Promise<Choices> =>
  ask(`/${session}/choices/${encodeURIComponent(entity)}?${new URLSearchParams({ search })}`);

/** Read with `fetch`, since an `EventSource` does not tell why it was refused. */
export async function openUpdates(session: string, signal: AbortSignal): Promise<AsyncIterable<Screen>> {
  const { body } = await request(`/${session}/updates`, { signal, headers: { accept: "text/event-stream" } });
  return screensIn(body!.pipeThrough(new TextDecoderStream()).getReader());
}

async function* screensIn(reader: ReadableStreamDefaultReader<string>): AsyncGenerator<Screen> {
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop()!;
    for (const line of lines) if (/^data: ?\{/.test(line)) yield JSON.parse(line.slice("data:".length)) as Screen;
  }
}
