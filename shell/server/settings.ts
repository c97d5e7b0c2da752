// What the command line and the environment say.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { Failure, quote } from "./failure";

export interface Settings {
  readonly host: string;
  readonly port: number;
  /** The names that the app may be reached by, besides localhost and addresses. */
  readonly allowedHosts: readonly string[];
  readonly database: string;
  readonly allowDataLoss: boolean;
}

function readFlags() {
  const options = {
    port: { type: "string" },
    host: { type: "string" },
    "allow-data-loss": { type: "boolean" },
  } as const;
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    throw new Failure(`${(error as Error).message}\nThe flags are --port N, --host ADDRESS and --allow-data-loss.`);
  }
}

export function readSettings(root: string): Settings {
  const flags = readFlags();
  const { PORT, HOST, ALLOWED_HOSTS = "", DATABASE } = process.env;
  const port = flags.port ?? (PORT || "3000");
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new Failure(`The port must be a whole number from 0 to 65535, not ${quote(port)}.`);
  return {
    host: flags.host || HOST || "127.0.0.1",
    port: Number(port),
    allowedHosts: ALLOWED_HOSTS.toLowerCase()
      .split(/[\s,]+/)
      .filter(Boolean),
    database: resolve(root, DATABASE || "data/app.db"),
    allowDataLoss: flags["allow-data-loss"] ?? false,
  };
}
