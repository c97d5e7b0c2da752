// The server's own set of machines, which no page has. It runs the cron ticks of the traits that draw nothing.
import { isServerTick, pageless } from "./arrival";
import { logFailure } from "./failures";
import type { Services } from "./services";
import type { Sessions } from "./sessions";

/** Gives the function that ends them. */
export function startJobs({ createApp, manifest, store, hooks }: Services, sessions: Sessions): () => void {
  const jobs = manifest.traits.filter(({ isJob }) => isJob).map(({ name }) => name);
  if (jobs.length === 0) return () => {};
  const app = createApp({ store, effects: hooks.effects, onError: logFailure });
  app.subscribe((change) => change.type === "notify" && sessions.notify(change.message, change.level));
  const init = [...new Set([...pageless(manifest), ...jobs])];
  app.start({ init, ticks: (trait, isCron) => isServerTick(manifest, trait, isCron) }).catch(logFailure);
  return () => app.stop();
}
