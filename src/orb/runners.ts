// The two ways to run a schema in this process.
import { openApp } from "../../runtime/app/app.js";
import type { Definition } from "../../runtime/app/definition.js";
import type { Machine } from "../../runtime/app/machine.js";
import type { AppHost, CreateApp } from "../../runtime/app/types.js";
import { meterOfSend } from "../../runtime/meter/app.js";
import { withinStack } from "../analyze.js";
import { weightOf } from "../core/charges.js";
import { interpreter } from "../interpret/interpret.js";
import type { Options } from "../options.js";
import { evaluated } from "../runners.js";
import { analyzeSchema } from "./analyze.js";
import { definitionOf } from "./definition.js";
import { asAppBody, generateApp } from "./generate.js";

const HOST_FIELDS = ["effects", "seed", "random", "samples", "onError", "store", "user", "now"] as const;

/** The options stand for the fields that a host lacks. Each is read when it is needed, since a host's `user` or `now` may change. */
function withHostOf(options: AppHost, createApp: CreateApp): CreateApp {
  if (HOST_FIELDS.every((key) => options[key] === undefined)) return createApp;
  return (host) => {
    const getters = HOST_FIELDS.map((key) => [key, { get: () => host?.[key] ?? options[key] }] as const);
    return createApp(Object.defineProperties({}, Object.fromEntries(getters)));
  };
}

export function loadSchema(text: string, options: Options & AppHost): CreateApp {
  const analysis = analyzeSchema(text, options);
  return withinStack(analysis.source, () => {
    const unit = generateApp(analysis, options);
    return withHostOf(options, evaluated(asAppBody(unit), unit.imports) as CreateApp);
  });
}

export function interpretSchema(text: string, options: Options & AppHost): CreateApp {
  const definition = definitionOf<(host: Machine, ...args: unknown[]) => unknown>(analyzeSchema(text, options), {
    routine({ tree }) {
      const runs = new WeakMap<Machine, (payload: unknown) => unknown>();
      const weight = options.maxSteps === undefined ? 0 : weightOf(tree);
      return (host, payload) => {
        const run =
          runs.get(host) ??
          interpreter(tree, options.maxSteps, host, host.timers, (...args) => meterOfSend(...args, host, weight));
        runs.set(host, run);
        return run(payload);
      };
    },
    dispatcher: (_, events) => (host, event, payload) => events.get(event as string)?.(host, payload),
  });
  return withHostOf(options, (host) => openApp(definition as Definition<Machine>, host));
}
