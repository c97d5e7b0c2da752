// Sampling is lazy, and inference runs its own loops, so their work cannot be priced from the arguments of an operator. The
// meter changes the objects that a metered run has made, so that they pay as they are used. Other runs have none of this.

type Method = (...args: never[]) => unknown;

/** Has `pay` called before the object's method, if it has that one. */
export function beforeMethod<Name extends string>(
  object: Partial<Record<NoInfer<Name>, Method>>,
  name: Name,
  pay: (first: never) => void,
): void {
  const method = object[name];
  if (method) object[name] = (a, b, c) => (pay(a), method.call(object, a, b, c));
}

/** Has `see` called with what the method gives. */
export function afterMethod<Name extends string>(
  object: Partial<Record<NoInfer<Name>, Method>>,
  name: Name,
  see: (result: never, first: never) => void,
): void {
  const method = object[name];
  if (!method) return;
  object[name] = (a, b) => {
    const result = method.call(object, a, b);
    see(result as never, a);
    return result;
  };
}

/** Has `see` called with a property's value, if it has one, whenever that is read or written. Its class may have a getter for it. */
export function onProperty<Target extends object, Key extends keyof Target>(
  object: Target,
  key: Key,
  see: (value: NonNullable<Target[Key]>) => void,
): void {
  const base = Object.getPrototypeOf(object) as object;
  let own = key in base ? undefined : object[key];
  const seen = (value: Target[Key] | undefined) => (value && see(value), value);
  Object.defineProperty(object, key, {
    get: () => seen(own ?? Reflect.get(base, key, object)),
    set: (value: Target[Key]) => void (own = seen(value)),
  });
}
