// File names as text. The library has no file system, and also runs where Node's `path` is not to be had.

/** The steps of a path, with no "." and with ".." only at the start. An absolute path's first step is "". */
function stepsOf(path: string): string[] {
  const steps: string[] = [];
  for (const step of path.split(/[\\/]/)) {
    const last = steps.at(-1);
    if (step === ".." && last && last !== "..") steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps;
}

/** One spelling for all that name the same file. */
export const normalized = (path: string): string => stepsOf(path).join("/");

const isAbsolute = (path: string): boolean => /^([\\/]|[a-z][\w+.-]*:[\\/])/i.test(path);

/** The file that `specifier` names in the file `from`. */
export function besides(from: string, specifier: string): string {
  return isAbsolute(specifier) ? specifier : normalized([...stepsOf(from).slice(0, -1), specifier].join("/"));
}

/** The path to `file` from the folder of `from`. Where the two have no root in common, it is the file's own name. */
export function pathBetween(from: string, file: string): string {
  const [folder, steps] = [stepsOf(from).slice(0, -1), stepsOf(file)];
  let shared = 0;
  while (shared < folder.length && folder[shared] === steps[shared]) shared++;
  if (shared === 0 && (isAbsolute(from) || isAbsolute(file))) return isAbsolute(file) ? steps[steps.length - 1] : file;
  return [...folder.slice(shared).map(() => ".."), ...steps.slice(shared)].join("/");
}
