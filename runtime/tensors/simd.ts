// Runs kernel.wat, where the engine has WebAssembly with SIMD and the page's policy allows it.
import { kernelBinary } from "./kernel.js";
import type { Factors } from "./factors.js";

interface KernelExports {
  tiles(...addressesAndSizes: number[]): void;
  dots(...addressesAndSizes: number[]): void;
}

interface Workspace {
  readonly kernel: KernelExports;
  readonly heap: Float32Array;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: KernelExports };
};

/** Null once compiling it has failed. */
let kernelModule: object | null | undefined;
let sharedWorkspace: Workspace | undefined;

/**
 * A kernel with room for that many floats. One past 16 MB is not kept. A memory is replaced, not grown: that would detach
 * its buffer, after which V8 checks every typed array in the program for the same.
 */
function workspaceFor(size: number): Workspace | undefined {
  if (sharedWorkspace && sharedWorkspace.heap.length >= size) return sharedWorkspace;
  if (kernelModule === null) return undefined;
  try {
    kernelModule ??= new WebAssembly.Module(Uint8Array.from(atob(kernelBinary()), (byte) => byte.charCodeAt(0)));
    const isKept = size <= 2 ** 22;
    const pages = Math.ceil((isKept ? 2 ** Math.ceil(Math.log2(size)) : size) / 16384);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports: kernel } = new WebAssembly.Instance(kernelModule, { host: { memory } });
    const workspace = { kernel, heap: new Float32Array(memory.buffer) };
    return isKept ? (sharedWorkspace = workspace) : workspace;
  } catch {
    kernelModule ??= null;
    return undefined;
  }
}

/** Writes the product into `out`, and tells whether it could. */
export function simdProduct(out: Float32Array, factors: Factors): boolean {
  const { a, aRow, aStep, b, bStep, bColumn, m, n, k } = factors;
  // The kernel adds in float32, so a long sum is taken in stretches. That also keeps the panel in the cache.
  const stretch = Math.min(k, 1024);
  const aAt = 8 * stretch;
  const bAt = aAt + a.length;
  const cAt = (bAt + b.length + 3) & -4;
  const workspace = workspaceFor(cAt + (m + 3) * n + 8);
  if (!workspace) return false;
  const { kernel, heap } = workspace;
  heap.set(a, aAt);
  heap.set(b, bAt);
  const sums = k > stretch ? new Float64Array(m * n) : undefined;
  for (let p = 0; p < k; p += stretch) {
    const aFrom = 4 * (aAt + p * aStep);
    const bFrom = 4 * (bAt + p * bStep);
    const steps = Math.min(stretch, k - p);
    if (n === 1 && aStep === 1) kernel.dots(bFrom, aFrom, 4 * aRow, 4 * cAt, m, steps);
    else if (m < 4 && aStep === 1 && bStep === 1) {
      for (let i = 0; i < m; i++) kernel.dots(aFrom + 4 * i * aRow, bFrom, 4 * bColumn, 4 * (cAt + i * n), n, steps);
    } else kernel.tiles(aFrom, 4 * aRow, 4 * aStep, bFrom, 4 * bStep, 4 * bColumn, 4 * cAt, 0, m, n, steps);
    if (sums) for (let i = 0; i < sums.length; i++) sums[i] += heap[cAt + i];
  }
  if (sums || m * n > 64) out.set(sums ?? heap.subarray(cAt, cAt + m * n));
  else for (let i = 0; i < m * n; i++) out[i] = heap[cAt + i];
  return true;
}
