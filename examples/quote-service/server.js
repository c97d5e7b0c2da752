// Answers POST /quote with the price of a shipment. It needs `node --import sexpc/register`.
import { createServer } from "node:http";
import quote from "./rules/quote.sexp.json";

const MOST_CHARACTERS = 100_000;

async function readBody(request) {
  let body = "";
  for await (const chunk of request.setEncoding("utf8")) if (body.length <= MOST_CHARACTERS) body += chunk;
  return body;
}

async function answer(request) {
  if (request.method !== "POST" || request.url !== "/quote") return [404, { error: "Send a POST to /quote." }];
  const body = await readBody(request);
  if (body.length > MOST_CHARACTERS) return [413, { error: "The request is too large." }];
  try {
    return [200, quote(JSON.parse(body))];
  } catch (error) {
    if (error instanceof SyntaxError) return [400, { error: "The request is not JSON." }];
    if (error.name !== "ScriptError") throw error;
    // Under --enable-source-maps, the stack names the line of the script.
    console.error(error.stack);
    return [422, { error: error.message, code: error.code }];
  }
}

const server = createServer(async (request, response) => {
  const [status, body] = await answer(request).catch((error) => {
    console.error(error);
    return [500, { error: "The request failed." }];
  });
  response.writeHead(status, { "content-type": "application/json" }).end(`${JSON.stringify(body)}\n`);
});

server.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});
