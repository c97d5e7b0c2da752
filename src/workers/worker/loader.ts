// Finds the `create` of the module that a job names.
import type { Host } from "../../../runtime/host.js";
import type { ServedModule } from "../api.js";
import type { Located } from "../messages.js";
import type { WorkerPlatform } from "../platform.js";

export type Create = (host: Host) => { (...inputs: readonly unknown[]): unknown; dispose?(): void };

/** A thread never frees a module. After this many texts, it is replaced. */
const MOST_TEXTS = 200;

/** Generated code imports the runtime in its first statement. */
const IMPORT = /^((?:\s|\/\/.*\n)*import\s*\{[^}]*\}\s*from\s*)["']sexpc\/runtime\/v1["']/;
const REQUIRE = /\brequire\(["']sexpc\/runtime\/v1["']\)/;

/** The text as an ES module that resolves nothing by name, since it lies in no folder. */
function selfContained(code: string, runtime: string | undefined): string {
  const specifier = (): string => {
    if (runtime) return JSON.stringify(runtime);
    throw new Error('in a browser, code must be compiled with "standalone".');
  };
  if (/^export\b/m.test(code) || !/\bexports\b/.test(code))
    return code.replace(IMPORT, (_, start: string) => start + specifier());
  const imports = REQUIRE.test(code) ? `import * as runtime from ${specifier()};` : "";
  const wrapper = `(function (module, exports, require) {${code}\n})(module, module.exports, () => runtime);`;
  return `${imports} const module = { exports: {} }; ${wrapper} export default module.exports;`;
}

export class Loader {
  private readonly texts = new Map<string, Promise<unknown>>();

  constructor(
    private readonly platform: WorkerPlatform,
    private readonly served: ServedModule | undefined,
  ) {}

  get full(): boolean {
    return this.texts.size >= MOST_TEXTS;
  }

  async load(module: Located): Promise<Create> {
    const exports = (await this.exportsOf(module)) as { create?: unknown; default?: { create?: unknown } };
    const create = exports.create ?? exports.default?.create;
    if (typeof create !== "function") throw new Error('it does not export "create".');
    return create as Create;
  }

  private exportsOf(module: Located): unknown {
    if (module === null) {
      if (!this.served) throw new Error('it is null, but the worker gave none to "serve".');
      return this.served;
    }
    if ("url" in module) return import(/* @vite-ignore */ /* webpackIgnore: true */ module.url);
    if (!this.texts.has(module.code)) {
      // Without a name, each line of a stack would hold the whole text.
      const named = `${selfContained(module.code, this.platform.runtime)}\n//# sourceURL=sexpc-module.js`;
      this.texts.set(module.code, this.platform.evaluate(named));
    }
    return this.texts.get(module.code);
  }
}
