// A server on loopback is still within reach of any site that its user visits.
import type { MiddlewareHandler } from "hono";
import { isIP } from "node:net";
import { quote } from "../failure";
import { Refusal } from "../refusal";
import type { Settings } from "../settings";

const parsed = (url: string): URL | undefined => (URL.canParse(url) ? new URL(url) : undefined);

/** Another site can point a name of its own at this machine, but it cannot make an address its name. */
const isOwnName = (name: string): boolean => /(^|\.)localhost$/.test(name) || isIP(name.replace(/^\[|\]$/g, "")) !== 0;

export function checkOrigins({ host: bound, allowedHosts }: Settings): MiddlewareHandler {
  return ({ req }, next) => {
    const [host = "", origin] = [req.header("host"), req.header("origin")];
    const name = parsed(`http://${host}`)?.hostname ?? "";
    if (!isOwnName(name) && name !== bound.toLowerCase() && !allowedHosts.includes(name))
      throw new Refusal(
        403,
        "UNKNOWN_HOST",
        `This app is not served as ${quote(host)}. List that name in ALLOWED_HOSTS.`,
      );
    const from = origin === undefined ? undefined : parsed(origin);
    if (origin !== undefined && from?.host !== host.toLowerCase() && !allowedHosts.includes(from?.hostname ?? ""))
      throw new Refusal(403, "CROSS_ORIGIN", `Requests from ${quote(origin)} are refused: it is another site.`);
    return next();
  };
}
