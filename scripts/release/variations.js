// Other ways to compile and to call the cases, which reach more of the runtime.
import { callsWith, codeOf, unlessRefused } from "./fixture.js";
import { replaced } from "./operators.js";

const OPTIONS = [{}, { strict: true }, { maxSteps: 1e8 }, { maxSteps: 0 }];
const ODD_VALUES = [null, "1", 0, -1, [], {}];

/** Each case as it was `written`, under other options, and with odd values at the places that are `open`. All have their `code`. */
export function* variationsOf(cases) {
  for (const { written } of cases)
    if (written) yield { ...written, name: `${written.name}, as written`, code: codeOf(written) };
  for (const more of OPTIONS)
    for (const given of cases.filter(({ workers, options }) => !workers && !options?.format)) {
      const code = unlessRefused(() => codeOf({ ...given, options: { ...more, ...given.options } }));
      if (!code) continue;
      const name = [given.name, ...Object.entries(more).flat()].join(" ");
      yield { ...given, name, code };
      for (const place of given.open ?? [])
        for (const value of ODD_VALUES) {
          const calls = callsWith([replaced(given.calls[0].args, place, value)]);
          yield { ...given, name: `${name}, given ${JSON.stringify(value)}`, code, calls };
        }
    }
}
