// The suites whose cases are scripts of either dialect, compared across the ways of running them.
import { compare, simplerCases, WAY_NAMES } from "./compare.js";
import { DIALECTS } from "./dialects.js";
import { WRITERS } from "./writers.js";

const NAMES = Object.keys(DIALECTS);

/** A schema that leaves the input open, with tricky words wherever they might reach the declarations. */
function schemaFrom(writer) {
  const words = () => ({ title: writer.word(), description: writer.word() });
  const properties = { [writer.word()]: { ...words(), enum: [writer.word()] }, k: { const: writer.word() } };
  const input = { ...words(), properties, additionalProperties: true };
  return writer.dialect.name === "computo" ? input : { properties: { payload: input }, additionalProperties: true };
}

/** How to compile the script, for a look at the text that comes of it. */
const moduleFrom = (writer) => ({
  format: writer.pick(["esm", "cjs"]),
  standalone: writer.oneIn(6),
  explain: writer.oneIn(6),
  ...(writer.oneIn(4) && { inputSchema: schemaFrom(writer) }),
});

function caseOf(writer, script, isInspected = writer.oneIn(200)) {
  const options = { dialect: writer.dialect.name };
  if (writer.oneIn(5)) options.strict = true;
  if (writer.oneIn(3)) options.interpolation = true;
  if (writer.oneIn(3)) options.filename = `${writer.word()}.json`;
  if (writer.oneIn(4)) options.seed = writer.oneIn(2) ? writer.word() : writer.below(1000);
  // The other ways cost two or three times as much as `load`, and share most of its code.
  const ways = [writer.oneIn(8) ? writer.pick(WAY_NAMES.slice(1)) : "load"];
  const made = { script, files: writer.files, options, ways, inputs: [writer.inputs(), writer.inputs()] };
  return isInspected ? { ...made, module: moduleFrom(writer) } : made;
}

const suite = (name, weight, make) => ({ name, weight, make, check: compare, simpler: simplerCases });

function shaped(choose, dialect, waits, depths = [1, 2, 2, 3]) {
  const writer = new WRITERS[dialect](choose.next, waits);
  return caseOf(writer, writer.script(writer.pick(depths)));
}

export const computo = suite("computo", 22, (choose) => shaped(choose, "computo"));
export const almadar = suite("almadar", 20, (choose) => shaped(choose, "almadar"));
export const waiting = suite("waiting", 4, (choose) => shaped(choose, "almadar", "waits"));

/** Each level about doubles what a script costs, so there are few of these. */
export const deep = suite("deep", 2, (choose) => shaped(choose, choose.pick(NAMES), choose.oneIn(6), [4, 4, 5]));

export const pipelines = suite("pipelines", 4, (choose) => {
  const writer = new WRITERS[choose.pick(NAMES)](choose.next);
  return caseOf(writer, writer.pipeline(writer.pick([2, 2, 3])));
});

const operatorSuite = (name, weight, isWanted) =>
  suite(name, weight, (choose) => {
    const writer = new WRITERS[choose.pick(NAMES)](choose.next);
    const example = writer.pick(writer.material.examples.filter(isWanted));
    return caseOf(
      writer,
      writer.around((scope) => writer.call(example, scope, writer.below(3))),
    );
  });

export const operators = operatorSuite("operators", 47, ({ isSlow }) => !isSlow);
export const slow = operatorSuite("slow", 0.06, ({ isSlow }) => isSlow);

/** The example's own operator with nothing around it, so that the script succeeds only if that does. */
export const operatorAlone = (example) =>
  suite(example.entry.name, 0, (choose) => {
    const writer = new WRITERS[example.dialect.name](choose.next);
    const made = caseOf(writer, writer.call(example, {}, writer.below(2)));
    return { ...made, ways: ["load", "metered", writer.pick(["cjs", "esm"])] };
  });

/** Tricky words in every place where a script has text, and a look at all that `compile` gives. */
export const text = suite("text", 1, (choose) => {
  const writer = new WRITERS[choose.pick(NAMES)](choose.next);
  const { record, member, variable, list, flag } = writer.dialect;
  const [name, parameter, key] = [0, 1, 2].map(() => writer.pick(writer.allNames));
  const body = record([
    [writer.word(), variable(parameter)],
    [key, writer.expression("any", {}, 1)],
  ]);
  const call = ["invoke", variable(name), ["if", flag, writer.word(), writer.imported(writer.tagged(writer.word()))]];
  const result = ["let", [[parameter, call]], list([member(parameter, key), call, ["display", writer.word()]])];
  const script = writer.pick([call, name === parameter ? call : result, ["if", flag, call, ["error", writer.word()]]]);
  return caseOf(writer, ["let", [[name, writer.tagged(["lambda", [parameter], body])]], script], "inspected");
});
