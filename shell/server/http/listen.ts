import type { Server } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";
import { Failure } from "../failure";
import type { Settings } from "../settings";

/** Gives the URL. */
export function listen(server: Server, { host, port }: Settings): Promise<string> {
  const causes: Record<string, string> = {
    EADDRINUSE: `Port ${port} is taken. Stop what uses it, or add "-- --port ${port + 1}" to the npm command.`,
    EACCES: `This user may not listen on port ${port}. Choose one above 1023.`,
  };
  return new Promise((resolve, reject) => {
    server.once("error", ({ code = "", message }: NodeJS.ErrnoException) =>
      reject(new Failure(causes[code] ?? `Cannot listen on ${host}: ${message}`)),
    );
    server.listen(port, host, () =>
      resolve(`http://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}/`),
    );
  });
}
