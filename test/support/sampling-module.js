/**
 * The text of a module that samples through `host.spread`, as a compiled model does. `body` is that of its `run(input)`, and may call
 * `sample(valueAt, count)` for arrays, and `distribution(valueAt)` for a summary whose samples are worked out when they are read.
 */
export const samplingModule = (body) => ({
  code: `
    const scriptError = (message) => Object.assign(new Error(message), { name: "ScriptError", code: "RAISED", pointer: "/1" });
    const sum = (array) => array.reduce((a, b) => a + b, 0);
    export function create(host) {
      const length = host.samples ?? 10000;
      const noise = (i, k = 0) => Math.sin(i + k + (host.seed ?? 0));
      let filled = 0;
      function sample(valueAt, count = 1) {
        const arrays = Array.from({ length: count }, () => new Float64Array(length));
        const fill = (block) => {
          filled++;
          for (let i = 1024 * block; i < Math.min(length, 1024 * block + 1024); i++)
            for (let k = 0; k < count; k++) arrays[k][i] = valueAt(i, k);
        };
        host.spread(fill, Math.ceil(length / 1024), arrays);
        return arrays;
      }
      function distribution(valueAt, summary = { mean: 0 }) {
        let samples;
        return Object.defineProperty(summary, "samples", { get: () => (samples ??= sample(valueAt)[0]), configurable: true });
      }
      return (input) => { ${body} };
    }`,
});
