// Tells when something has changed the objects that a script could reach through a prototype.
const CLASSES = { Object, Array, Function, String, Number, Boolean, BigInt, Error, Promise, Map };
const WATCHED = Object.entries(CLASSES).map(([name, { prototype }]) => [`${name}.prototype`, prototype]);
WATCHED.push(["Object", Object], ["Array", Array], ["Math", Math], ["JSON", JSON]);
for (const name of ["toString", "valueOf", "hasOwnProperty"]) WATCHED.push([name, Object.prototype[name]]);

const stateOf = ([name, object]) => {
  const members = Object.entries(Object.getOwnPropertyDescriptors(object)).filter(([, { writable }]) => writable);
  return {
    name,
    object,
    members,
    count: Object.getOwnPropertyNames(object).length,
    parent: Object.getPrototypeOf(object),
  };
};

let states = WATCHED.map(stateOf);

export function assertUnpolluted() {
  const changed = states.find(
    ({ object, members, count, parent }) =>
      Object.getOwnPropertyNames(object).length !== count ||
      Object.getPrototypeOf(object) !== parent ||
      members.some(([key, { value }]) => object[key] !== value),
  );
  if (!changed) return;
  states = WATCHED.map(stateOf);
  throw new Error(`${changed.name} was changed`);
}
