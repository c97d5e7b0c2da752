// Random Almadar scripts. Besides shapes that the optimizer looks for, any operator of the table may turn up, with
// arguments made from its parameters.
import { check } from "sexpc";
import { Effect } from "../../dist/src/core/effects.js";
import { almadarNames } from "../../dist/src/parse/almadar/names.js";
import { arbitraryOf, Writer } from "./generate-words.js";

const NAMES = ["x", "acc", "item", "entity", "context", "y"];
const KEYS = ["n", "k", "xs", "o", "nope", "length", "at", "__proto__", "constructor", "toString", "0"];
const PATHS = [...KEYS, "o.n", "o.xs.1", "xs.0", "xs.length", "o.__proto__.x", "rows.0.k", ""];
const WORDS = ["a", "b", "", "12px", "3", " dry Dock_fee ", "{n}{k}`${x}`", "</script>", "😀", "2024-02-29", "a@b.c"];
const NUMBERS = [0, 1, 2, 3, -1, 7, 0.5, -2.25, 1.005, 40];
const TYPES = ["number", "boolean", "string", "numbers", "rows", "row", "any"];
const ITEM = { numbers: "number", rows: "row" };
const FIELDS = { number: "n", string: "k", numbers: "xs", rows: "rows", row: "o", boolean: "on" };

/** Literals for the parameters that refuse most. */
const LITERALS = {
  unit: ["year", "month", "week", "day", "hour", "ms"],
  pattern: ["^a", "\\d", "YYYY-MM-DD", "ddd D MMM YY, h:mm:ss.SSS A", "dddd MMMM H hh m s"],
  currency: ["USD", "JPY"],
  locale: ["de", null],
  decimals: [0, 2],
  options: [{}, null],
  conjunction: ["or"],
  bins: [1, 3],
  count: [0, 2],
  alpha: [0.5, 2],
  beta: [0.5, 2],
};

const RULES = [
  ["required"],
  ["number"],
  ["min", 2],
  ["max", "@payload.n"],
  ["length", 1],
  ["oneOf", ["a", 1]],
  ["email"],
];

const isPlain = ({ run, name }) => run && !/^(async\/|call$|error$|validate\/check|prob\/categorical)/.test(name);
const OPERATORS = [...new Set(almadarNames.values())].filter(isPlain);
const WITHOUT_HOST = OPERATORS.filter(({ effects }) => !(effects & Effect.host));

export class AlmadarWriter extends Writer {
  // A binding cannot reach a name that is empty or has a dot.
  allNames = this.namesWith(NAMES).filter((name) => /^[^.]+$/.test(name));

  constructor(choices, waits = false) {
    super(choices);
    this.waits = waits;
    // A script without effects is compiled differently, and few would be that by chance.
    this.pure = !waits && this.below(3) === 0;
  }

  expression(type, scope, depth) {
    if (this.below(40) === 39 || type === "any") type = this.pick(TYPES.slice(0, -1));
    if (depth <= 0 || this.below(8) === 0) return this.leaf(type, scope);
    const e = (wanted, inner = scope) => this.expression(wanted, inner, depth - 1);
    const place = { e, scope, type };
    const kind = this.below(8);
    if (kind === 7) return this.waits ? this.waiting(place) : this.anyOperator(place);
    if (kind === 6 && (type === "number" || type === "string" || type === "boolean")) return this.anyOperator(place);
    return kind >= 4 ? this.control(place) : this[type](place);
  }

  /** What may follow the dot of a binding. */
  path() {
    return this.oneIn(3) ? this.pick(["", "o."]) + this.pick(this.allNames) : PATHS[this.below(PATHS.length - 1)];
  }

  leaf(type, scope) {
    const options = Object.keys(scope).flatMap((name) => {
      if (scope[name] === type) return [`@${name}`];
      return scope[name] === "row" ? [`@${name}.${FIELDS[type]}`] : [];
    });
    if (options.length > 0 && this.below(4) < 3) return this.pick(options.reverse());
    const odd = [null, `@entity.${this.path()}`, "@user.id", "@payload.odd"];
    if (this.below(10) === 9) return this.pick(odd);
    if (this.below(2) === 1) return `@${this.pick(["entity", "payload"])}.${FIELDS[type]}`;
    return this.pick(
      {
        number: [this.pick(NUMBERS), this.pick(NUMBERS), "@now"].slice(0, 2 + (this.below(9) === 8)),
        boolean: [true, false],
        string: [this.word(WORDS), this.word(KEYS), "@state"],
        numbers: [[], [3, 1, 2], "@entity.o.xs"],
        rows: [[{ n: 1, k: "a", xs: [4] }], "@payload.rows"],
        row: [{ n: 2, k: "b", xs: [5, 6] }, {}, "@entity", "@payload.rows.0"],
      }[type],
    );
  }

  fn({ e, scope }, types, result) {
    const first = this.below(this.allNames.length);
    const names = types.map((_, i) => this.allNames[(first + i) % this.allNames.length]);
    const inner = { ...scope, ...Object.fromEntries(names.map((name, i) => [name, types[i]])) };
    return ["fn", names.length === 1 && this.below(2) ? names[0] : names, e(result, inner)];
  }

  /** An operator over a list, with a `fn`, a bare expression or a named function. */
  over(place, operator, result, source = this.pick(["numbers", "rows"])) {
    const { e, scope } = place;
    const bare = { ...scope, item: ITEM[source], index: "number" };
    return this.oneOf(
      () => [operator, e(source), e(result, bare)],
      () => [operator, e(source), this.fn({ e, scope: bare }, [ITEM[source]], result)],
      () => [operator, e(source), this.fn({ e, scope: bare }, [ITEM[source], "number"], result)],
      () => ["let", { f: this.fn(place, [ITEM[source]], result) }, [operator, e(source), "@f"]],
      () => ["invoke", ["fn", "g", [operator, e(source), "@g"]], this.fn(place, [ITEM[source]], result)],
    );
  }

  reduce(place, step, start = place.e(place.type)) {
    const { e, scope, type } = place;
    const source = this.pick(["numbers", "rows"]);
    const body = step((wanted) => e(wanted, { ...scope, acc: type, item: ITEM[source] }));
    const reducer = ["fn", ["acc", "item"], body];
    return ["array/reduce", e(source), ...(this.below(2) ? [reducer, start] : [start, reducer])];
  }

  effect({ e, scope }) {
    if (this.pure) return this.below(2) ? e("any") : ["prob/condition", e("boolean")];
    const type = this.pick(TYPES.slice(0, -1));
    const path = this.path();
    const writes = [
      () => ["set", `@entity.${FIELDS[type]}`, e(type)],
      () => ["set", `@entity.${path}`, e("any")],
      () => ["set", "@entity.xs", e("number"), this.pick(["append", "remove"])],
      () => ["set", this.pick(["@entity.n", "@entity.o.n"]), e("number"), this.pick(["increment", "multiply"])],
      () => [this.pick(["increment", "decrement"]), "@entity.n", ...this.some(1, () => e("number"))],
    ];
    return this.oneOf(
      () => ["emit", e("string"), e("any")],
      ...("entity" in scope ? [] : writes),
      () => ["set-dynamic", this.below(2) ? path : e("string"), e("any"), ...this.some(1, () => "append")],
      () => ["render-ui", "main", { rows: e("rows"), tags: ["error", "warning"] }],
      // A pattern's function may not wait.
      ...(this.waits ? [] : [() => ["render-ui", "main", { item: this.fn({ e, scope }, ["number"], "any") }]]),
      () => ["when", e("boolean"), ["notify", e("any")]],
      () => ["prob/seed", e("number")],
      () => ["prob/condition", e("boolean")],
      () => ["display", e("any")],
    );
  }

  control(place) {
    const { e, scope, type } = place;
    const [name, other] = [this.pick(this.allNames), "z"];
    const bound = this.pick([...TYPES.slice(0, -1), type]);
    const inner = { ...scope, [name]: bound };
    return this.oneOf(
      () => ["if", e(this.pick(["boolean", "any"])), e(type), e(type)],
      () => ["do", this.effect(place), e(type)],
      () => ["let", [[name, e(bound)]], e(type, inner)],
      () => ["let", { [other]: e(type) }, ["do", this.effect(place), this.effect(place), `@${other}`]],
      () => ["let*", { [name]: e(bound), [other]: e(type, inner) }, e(type, { ...inner, [other]: type })],
      () => ["cond", ...this.some(2, () => [e("boolean"), e(type)]), e(type)],
      () => ["if", e("boolean"), e(type)],
      () => ["try", e(type), e(type)],
      () => ["try", ["do", this.effect(place), ["if", e("boolean"), e(type), ["error", e("any")]]], e(type)],
      () => ["invoke", this.fn(place, [bound, "number"], type), e(bound), e("number")],
      () => ["let", { f: this.fn(place, [], type) }, ["do", ["invoke", "@f"], this.effect(place), ["invoke", "@f"]]],
      () => ["invoke", ["array/first", [this.fn(place, ["number"], type)]], e("number")],
      () => ["object/get", { v: e(type), w: e("any") }, this.pick(["v", "u"]), e(type)],
      () => ["math/default", e(type), e(type)],
      () => this.reduce(place, (part) => part(type)),
      () => {
        const again = ["invoke", "@go", ["-", "@left", 1], e(type, { ...scope, v: type })];
        const body = ["if", [">", "@left", 0], this.below(2) ? again : ["first", [again]], "@v"];
        return ["letrec", { go: ["fn", ["left", "v"], body] }, ["invoke", "@go", 2, e(type)]];
      },
    );
  }

  waiting(place) {
    const { e, type } = place;
    const ms = () => this.pick([0, 5, 5, 10, 30]);
    return this.oneOf(
      () => ["async/delay", ms(), e(type)],
      () => ["call", this.pick(["now", "soon", "late", "fails"]), e(type)],
      () => ["async/race", e(type), ["async/delay", ms(), e(type)]],
      () => ["async/race", ["async/delay", ms(), ["do", this.effect(place), e(type)]], ["call", "soon", e(type)]],
      () => ["last", ["async/all", ["do", ["call", "now"], this.effect(place)], e("any"), e(type)]],
      () => ["first", ["async/sequence", e(type), this.effect(place)]],
      () => ["try", ["async/timeout", e(type), ms()], e(type)],
      () => ["async/retry", ["if", ["prob/flip", 0.7], e(type), ["error", "again"]], { baseDelay: ms() }],
      () => ["do", [this.pick(["async/debounce", "async/throttle"]), e("string"), ms()], e(type)],
      () => ["do", ["async/interval", 4000, this.effect(place)], e(type)],
    );
  }

  anyOperator({ e }) {
    const { name, params } = this.pick(this.pure ? WITHOUT_HOST : OPERATORS);
    const argument = ({ name: role, vet, place, expected }) => {
      if (LITERALS[role] && (vet || this.below(2))) {
        const literal = this.pick(LITERALS[role]);
        if (!vet?.(literal) && this.below(4) > 0) return literal;
      }
      if (vet) return ["first", ["list", this.pick([...(LITERALS[role] ?? []), e("number")])]];
      if (role === "path") return this.word(PATHS);
      if (role === "entries")
        return [
          ["a", e("any")],
          ["list", e("string")],
        ];
      if (place === "list") return e(this.pick(["numbers", "numbers", "rows"]));
      return e({ "a number": "number", "a string": "string", "an object": "row" }[expected] ?? "any");
    };
    const args = params.flatMap((param) => {
      if (param.ambient || (param.optional && this.below(2))) return [];
      const { min = 1, max = 1 } = param.repeats ?? {};
      return Array.from({ length: Math.min(max, min + this.below(2)) }, () => argument(param));
    });
    // `@now` as a length would only make huge values.
    return /pad|repeat/.test(name) ? [name, args[0], this.pick([0, 2, 5]), ...args.slice(2)] : [name, ...args];
  }

  number(place) {
    const { e } = place;
    return this.oneOf(
      () => [this.pick(["+", "-", "*", "/", "%"]), e("number"), e("number")],
      () => ["+", e("number"), e("any"), e("number")],
      () => [this.pick(["prob/uniform", "prob/gaussian"]), e("number"), e("number")],
      () => ["prob/categorical", [1, e("number")], [1, 2]],
      () => [this.pick(["array/sum", "array/avg", "array/min", "array/max"]), e("rows"), this.pick(["n", e("string")])],
      () => [this.pick(["array/sum", "sum", "count", "array/max", "array/len", "prob/variance"]), e("numbers")],
      () => this.over(place, this.pick(["array/count", "array/findIndex"]), "boolean"),
      () => this.over(place, "sum", "number"),
      () => this.over(place, this.pick(["find", "array/find"]), "boolean", "numbers"),
      () => ["array/indexOf", e("rows"), e("row")],
    );
  }

  boolean(place) {
    const { e } = place;
    return this.oneOf(
      () => [this.pick(["<", "<=", ">", ">="]), e("number"), e(this.pick(["number", "number", "string"]))],
      () => [this.pick(["=", "!="]), e("any"), e("any")],
      () => [this.pick(["and", "or"]), ...this.some(3, () => e(this.pick(["boolean", "any"])))],
      () => ["not", e("any")],
      () => ["prob/flip", 0.6],
      () => this.over(place, this.pick(["array/some", "array/every"]), this.pick(["boolean", "any"])),
      () => ["validate/oneOf", e("any"), ["a", 1, null]],
      () => ["let", { r: e("row") }, ["includes", ["array/append", e("rows"), this.pick(["@r", e("row")])], "@r"]],
    );
  }

  string({ e }) {
    return this.oneOf(
      () => ["str/concat", e("string"), e("any")],
      () => ["str/template", "{a}-{b}{c}", this.below(2) ? { b: e("any"), a: e("string") } : e("row")],
      () => ["str/template", this.word(WORDS), e("row")],
      () => ["concat", e("string"), e("string")],
      () => ["format/number", e("number"), this.pick([{ decimals: 1 }, { decimals: ["abs", 2], locale: "@user.id" }])],
      () => ["time/format", e("number"), this.pick(LITERALS.pattern)],
    );
  }

  numbers(place) {
    const { e, scope } = place;
    const trial = () => {
      const waits = this.waits;
      this.waits = false;
      const parts = [["do", this.effect(place), this.effect(place)], e("boolean"), e("number"), this.pick([3, 6])];
      this.waits = waits;
      return parts;
    };
    const viaFunction = () => {
      const [model, ...rest] = trial();
      return ["let", { model: ["fn", [], model] }, ["prob/posterior", ["invoke", ["first", ["@model"]]], ...rest]];
    };
    return this.oneOf(
      () => this.over(place, this.pick(["map", "array/map"]), "number"),
      () => this.over(place, this.pick(["filter", "array/filter", "array/reject"]), "boolean", "numbers"),
      () => ["prob/sample", this.pick([0, 2, 2.5]), e("number", scope)],
      ...(this.waits ? [] : [() => ["prob/posterior", ...trial()], viaFunction]),
      ...(this.waits ? [] : [() => ["object/get", ["prob/infer", ...trial()], "samples"]]),
      () => ["list", e("number"), e("number")],
      () => [this.pick(["array/append", "array/prepend"]), e("numbers"), e("number")],
      () => ["array/take", ["array/concat", e("numbers"), e("numbers")], 4],
      () => ["array/sort", e("numbers"), null, this.pick(["asc", "desc"])],
      () => ["array/unique", e("numbers")],
      () => this.reduce(place, (part) => [this.pick(["array/append", "array/prepend"]), "@acc", part("number")], []),
      () => this.reduce(place, (part) => ["do", this.effect({ ...place, e: part }), ["array/append", "@acc", 1]]),
    );
  }

  rows(place) {
    const { e } = place;
    return this.oneOf(
      () => this.over(place, "array/map", "row"),
      () => this.over(place, "array/filter", "boolean", "rows"),
      () => ["first", this.over(place, "array/partition", "boolean", "rows")],
      () => ["array/sort", e("rows"), this.pick(["n", "k"])],
      () => ["array/unique", e("rows")],
      () => ["array/removeItem", e("rows"), e("row")],
      () => ["list", e("row"), e("row")],
    );
  }

  row(place) {
    const { e } = place;
    const rules = () => this.some(3, () => this.pick(RULES));
    const totals = (part) => ({ n: ["+", "@acc.n", part("number")], xs: ["array/append", "@acc.xs", part("any")] });
    return this.oneOf(
      () => ({ n: e("number"), k: e("string"), xs: e("numbers") }),
      () => ({ [this.word()]: e("any"), n: e("number"), [this.word(KEYS)]: 1 }),
      () => ["object/merge", e("row"), { n: e("number") }],
      () => ["object/set", e("row"), this.word(PATHS), e("any")],
      () => ["object/mapValues", e("row"), this.fn(place, ["number"], "any")],
      () => [this.pick(["object/mapKeys", "object/filter"]), e("row"), this.fn(place, ["string", "number"], "any")],
      () => ["array/groupBy", e("rows"), this.word(KEYS)],
      () => ["validate/check", e("row"), { n: rules(), k: rules(), 0: rules() }],
      () => this.reduce(place, (part) => ["object/set", "@acc", part("string"), part("any")], {}),
      () => this.reduce(place, (part) => ["object/merge", "@acc", { k: part("any") }], { n: 0, k: "" }),
      () =>
        this.reduce(
          place,
          totals,
          this.pick([
            { n: 0, xs: [] },
            { xs: [], n: 0 },
          ]),
        ),
      () =>
        this.reduce(place, (part) => ["if", part("boolean"), "@acc", this.pick([totals(part), "@acc"])], {
          xs: [],
          n: 1,
        }),
      () => ["object/merge", e("row"), { a: e("any"), b: 2 }, { [this.pick(["a", "n"])]: 3 }],
    );
  }

  script(depth = 2 + this.below(4)) {
    const body = this.expression("any", {}, depth);
    // The draw afterwards shows whether the body took as many as it should, even if it failed.
    return this.below(2)
      ? body
      : [
          ["try", body, "failed"],
          ["prob/uniform", 0, 1],
        ];
  }

  inputs() {
    const n = () => this.pick(NUMBERS);
    const row = () => ({ n: n(), k: this.word(this.pick([WORDS, KEYS])), xs: this.some(4, n) });
    const odd = () => this.pick([null, true, "7", [5], { toString: 1, valueOf: 2 }, 12345678901234567890n, [[]]]);
    const record = () => {
      const fields = { [this.word()]: n(), ...row(), on: this.oneIn(2), o: row(), rows: this.some(3, row), odd: odd() };
      if (!this.oneIn(6)) return fields;
      return Object.fromEntries(Object.entries({ ...fields, n: odd(), o: odd() }).filter(() => !this.oneIn(4)));
    };
    const context = { payload: record(), now: 1718205630000 };
    if (!this.oneIn(6)) context.entity = record();
    if (!this.oneIn(6)) context.state = "idle";
    return [context];
  }
}

/** Shapes that cannot fit are a compile error, unless a `try` is around them. */
function compiling(script) {
  const text = JSON.stringify(script);
  const faults = /"(tensor|nn|train)\//.test(text) ? check(text, { dialect: "almadar" }) : [];
  return faults.some(({ code, severity }) => code === "WRONG_SHAPE" && severity === "error")
    ? ["try", script, "failed"]
    : script;
}

export const scripts = arbitraryOf((choices) => compiling(new AlmadarWriter(choices).script()));
export const contexts = arbitraryOf((choices) => new AlmadarWriter(choices).inputs()[0]);
