import { readFileSync } from "node:fs";
import wabt from "wabt";

/** The text of the module that runtime/tensors/kernel.d.ts describes. */
export async function kernelModule(file) {
  const module = (await wabt()).parseWat(file, readFileSync(file, "utf8"));
  module.validate();
  const { buffer } = module.toBinary({});
  // Older browsers compile nothing larger on a page's main thread.
  if (buffer.length > 4096) throw new Error(`${file} compiles to ${buffer.length} bytes, and may have 4,096.`);
  return `export function kernelBinary() {\n  return "${Buffer.from(buffer).toString("base64")}";\n}\n`;
}
