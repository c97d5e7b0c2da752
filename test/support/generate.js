// Random Computo scripts. Most expressions have the type that their place wants, so that most runs succeed and the
// optimizer's rewrites get exercised; a few do not.
import { arbitraryOf, pointerStep, Writer } from "./generate-words.js";

const NAMES = ["x", "acc", "item", "i"];
const KEYS = ["a", "b", "k", "name", "length", "__proto__", "constructor", "0", "a/b", "m~n", ""];
const WORDS = [...KEYS, "a/0", "😀", "1"];
const NUMBERS = [0, 1, 2, 3, -1, 7, 0.5, -2.25, 100, 1e308];
const TYPES = ["number", "boolean", "string", "numbers", "rows", "row", "table", "any"];
const ITEM = { numbers: "number", rows: "row" };

const list = (...items) => ({ array: items });
const variable = (name, path = "") => ["$", pointerStep(name) + path];
const pointerTo = (key) => ["str_concat", "/", key];
/** The first few items. A loop that fed its whole result back would double it each round. */
const few = (items) => ["try", ["car", ["chunk", items, 3]], []];

export class ComputoWriter extends Writer {
  allNames = this.namesWith(NAMES);

  /** Distinct names. They may hide outer ones. */
  names(count) {
    const first = this.below(this.allNames.length);
    return Array.from({ length: count }, (_, i) => this.allNames[(first + i) % this.allNames.length]);
  }

  expression(type, scope, depth) {
    if (this.below(150) === 149) type = this.pick([...TYPES, "function"]);
    if (type === "any") type = this.pick(TYPES.slice(0, -1));
    if (depth <= 0 || this.below(8) === 0) return this.leaf(type, scope);
    const e = (wanted, inner = scope) => this.expression(wanted, inner, depth - 1);
    const place = { e, scope, type };
    return this.below(3) === 2 ? this.control(place) : this[type](place);
  }

  leaf(type, scope) {
    const options = Object.keys(scope).flatMap((name) => {
      const fields = { row: { number: "/n", string: "/k", numbers: "/xs" }, pair: { number: "/n", numbers: "/xs" } };
      const path = scope[name] === type ? "" : fields[scope[name]]?.[type];
      return path === undefined ? [] : [variable(name, path)];
    });
    if (options.length > 0 && this.below(4) < 3) return this.pick(options.reverse());
    return this.pick(
      {
        number: [this.pick(NUMBERS), ["$input", "/n"], ["get", ["$input"], "/row/n"], ["$inputs", "/1"]],
        boolean: [true, false, ["$input", "/on"]],
        string: [this.word(WORDS), ["$input", "/k"]],
        numbers: [["$input", "/xs"], [], [3, 1, 2], ["$input", "/row/xs"]],
        rows: [["$input", "/rows"], ["$input", "/many"], [{ n: 1, k: "a", xs: [4] }]],
        row: [["$input", "/row"], { n: 2, k: "b", xs: [5, 6] }],
        table: [["$input", "/table"], {}, { a: 1, [this.word(["b"])]: 2 }],
        function: [["lambda", ["x"], variable("x")]],
      }[type],
    );
  }

  lambda({ e, scope }, types, result) {
    if (types.join() === "number" && result === "number" && this.below(3) === 2) return e("function");
    const names = this.names(types.length);
    return ["lambda", names, e(result, { ...scope, ...Object.fromEntries(names.map((name, i) => [name, types[i]])) })];
  }

  over(place, operator, result, source = this.pick(["numbers", "rows"])) {
    return [operator, place.e(source), this.lambda(place, [ITEM[source]], result)];
  }

  /** Forms that give any type. */
  control(place) {
    const { e, scope, type } = place;
    const [name, second, third] = this.names(3);
    const bound = this.pick([...TYPES.slice(0, -1), "function", type]);
    const inner = { ...scope, [name]: bound };
    return this.oneOf(
      () => ["if", e(this.pick(["boolean", "any"])), e(type), e(type)],
      () => ["let", [[name, e(bound)]], e(type, inner)],
      () => [
        "let",
        [
          [name, e(bound)],
          [second, e(type, inner)],
        ],
        e(type, { ...inner, [second]: type }),
      ],
      () => ["let", { [name]: e(bound), [second]: e("any") }, e(type, { ...inner, [second]: "unknown" })],
      () => ["cond", ...this.some(3, () => [e("boolean"), e(type)]), e(type)],
      () => ["try", e(type), e(type)],
      () => [
        "try",
        [
          "if",
          e("boolean"),
          e(type),
          this.oneOf(
            () => ["error", e("any")],
            () => ["$input", "/nope"],
          ),
        ],
        e(type),
      ],
      () => ["display", e(type)],
      () => ["invoke", this.lambda(place, [bound, "number"], type), e(bound), e("number")],
      () => ["car", list(e(type), ...this.some(2, () => e("any")))],
      () => ["get", ["obj", ["v", e(type)], [this.word(KEYS), e("any")]], "/v"],
      () => ["reduce", list(e("number"), 2), this.lambda(place, [type, "number"], type), e(type)],
      () => {
        // Counts down, so it ends. The call to itself is a tail call or not.
        const round = { ...scope, [name]: "unknown", [second]: "unknown", [third]: type };
        const step = type === "numbers" ? this.update({ e, scope: round }, third, type) : e(type, round);
        const again = ["invoke", variable(name), ["-", variable(second), 1], step];
        const call = this.pick([again, again, ["car", list(again)], ["try", again, variable(third)]]);
        const body = ["if", ["<=", variable(second), 0], this.pick([variable(third), e(type, round)]), call];
        return [
          "letrec",
          [[name, ["lambda", [second, third], body]]],
          ["invoke", variable(name), this.below(4), e(type, { ...scope, [name]: "unknown" })],
        ];
      },
    );
  }

  /** The next value of an accumulator, in the shapes that the optimizer may do in place. */
  update({ e, scope }, name, type, depth = 2) {
    const acc = variable(name);
    const next = (inner = scope) => (depth > 0 ? this.update({ e, scope: inner }, name, type, depth - 1) : acc);
    const target = () => (this.below(4) === 3 ? next() : acc);
    const other = this.pick(this.allNames.filter((candidate) => candidate !== name));
    const value = (wanted, inner = scope) => {
      const made = this.below(2) ? e(wanted, inner) : this.leaf(wanted, inner);
      return wanted === "numbers" && JSON.stringify(made).includes('"$"') ? few(made) : made;
    };
    const shapes = {
      numbers: [
        () => ["append", target(), list(value("number"))],
        () => ["append", target(), value("numbers"), ...this.some(1, () => list(["count", acc]))],
        () => ["cons", this.pick([value("number"), ["try", ["car", acc], 0], ["count", acc]]), target()],
        () => ["cdr", target()],
        () => [
          "let",
          [[other, next()]],
          ["if", value("boolean", { ...scope, [other]: "unknown" }), variable(other), this.pick([acc, []])],
        ],
        () => ["reduce", value("numbers"), ["lambda", [name, other], next({ ...scope, [other]: "number" })], acc],
      ],
      table: [
        () => ["merge", target(), ["merge", value("table"), acc], ...this.some(1, () => value("table"))],
        () => ["merge", target(), ["obj", [value("string"), value("number")]]],
        () => ["merge", target(), value("table"), ["obj", ["size", ["count", ["keys", acc]]]]],
        () => ["merge", target(), ["obj", ["a", ["+", 1, ["try", ["get", acc, pointerTo(value("string"))], 0]]]]],
      ],
      pair: [
        () => [
          "let",
          [[other, variable(name, "/xs")]],
          ["obj", ["n", ["count", variable(other)]], ["xs", ["cons", 1, variable(other)]]],
        ],
        () => [
          "obj",
          ["xs", ["append", variable(name, "/xs"), [1]]],
          ["n", ["count", this.pick([variable(name, "/xs"), value("numbers")])]],
        ],
        () => ["obj", ["n", value("number")], ["xs", ["append", variable(name, "/xs"), list(value("number"))]]],
        () => ["obj", ["xs", ["cons", value("number"), variable(name, "/xs")]], ["n", value("number")]],
        () => [
          "merge",
          acc,
          [
            "obj",
            this.pick([
              ["n", value("number")],
              ["xs", value("numbers")],
            ]),
          ],
        ],
      ],
      groups: [
        () => {
          const rows = Object.keys(scope).filter((candidate) => scope[candidate] === "row");
          const key = this.pick([this.leaf("string", scope), ...rows.map((row) => variable(row, "/k"))]);
          const stored = ["get", acc, pointerTo(this.pick([key, key, "a"]))];
          const more = this.pick([
            list(e("any", scope)),
            list(value("number")),
            ["try", stored, []],
            list(["try", stored, 0]),
          ]);
          const group = this.pick([
            ["append", ["try", stored, []], more],
            ["try", ["append", stored, more], list(1)],
            ["try", stored, []],
          ]);
          return ["merge", acc, ["obj", [key, group]]];
        },
      ],
    }[type];
    const bound = type in ITEM || type === "table" ? type : "number";
    return this.oneOf(
      ...shapes,
      ...shapes,
      () => ["if", value("boolean"), next(), this.pick([acc, next()])],
      () => [
        "let",
        [[other, this.pick([value(bound), ["if", value("boolean"), this.leaf(bound, scope), value(bound)]])]],
        next({ ...scope, [other]: bound }),
      ],
      () => ["try", next(), this.pick([acc, next()])],
      () => (bound === type ? this.pick([this.leaf(type, scope), value(type)]) : acc),
    );
  }

  accumulate({ e, scope }, type, initial) {
    const [acc, item] = this.names(2);
    const source = this.pick(["numbers", "rows"]);
    const step = this.update({ e, scope: { ...scope, [acc]: type, [item]: ITEM[source] } }, acc, type);
    return ["reduce", type === "groups" ? few(e(source)) : e(source), ["lambda", [acc, item], step], initial];
  }

  number(place) {
    const { e } = place;
    return this.oneOf(
      () => [this.pick(["+", "-", "*"]), e("number"), ...this.some(2, () => e("number"))],
      () => ["/", e("number"), ...this.some(1, () => this.pick([2, 0.5, e("number")]))],
      () => ["%", ["count", e("numbers")], this.pick([2, -3, e("number")])],
      () => ["count", e(this.pick(["numbers", "rows"]))],
      () => ["try", ["car", e("numbers")], 0],
      () => [
        "try",
        ["get", e("numbers"), this.pick(["/0", "/2", "/length", "/-", pointerTo(e("number"))])],
        e("number"),
      ],
      () => [
        "try",
        ["get", e("table"), this.pick([pointerTo(e("string")), pointerStep(this.word(KEYS)), e("string")])],
        -1,
      ],
      () => ["try", ["$input", `/table${pointerStep(this.word(KEYS))}`], e("number")],
      () => ["get", e("row"), this.pick(["/n", pointerTo("n")])],
      () => ["reduce", e("rows"), this.lambda(place, ["number", "row"], "number"), e("number")],
      () => ["invoke", e("function"), e("number")],
      () => ["count", ["diff", e("any"), e("any")]],
      () => ["try", ["get", ["$input"], ["str_concat", "/rows/", e("number"), this.pick(["/n", "/xs/0"])]], 0],
    );
  }

  boolean(place) {
    const { e } = place;
    const type = this.pick(TYPES);
    return this.oneOf(
      () => [this.pick(["<", "<=", ">", ">="]), e("number"), e("number"), ...this.some(1, () => e("number"))],
      () => [this.pick(["==", "!="]), e(type), e(type)],
      () => ["==", e(type), e(type), e(type)],
      () => [this.pick(["&&", "||", "and", "or"]), e(type), ...this.some(2, () => e("boolean"))],
      () => ["not", e("any")],
      () => ["==", e("any"), []],
      () => ["approx", e("number"), e("number"), this.pick([0.5, e("number")])],
      () => this.over(place, this.pick(["some", "every"]), "boolean"),
    );
  }

  string(place) {
    const { e } = place;
    return this.oneOf(
      () => ["str_concat", e("any"), ...this.some(3, () => this.pick([null, e("string"), e("number")]))],
      () => ["join", e(this.pick(["numbers", "rows"])), e("string")],
      () => ["type-of", e("any")],
      () => [
        "str_concat",
        ["permuto.apply", this.pick(["${/k}", "${/n} of ${/xs/0}${/no}", "${}", e("string")]), e("any")],
      ],
      () => ["str_concat", this.accumulate(place, "groups", {})],
    );
  }

  numbers(place) {
    const { e } = place;
    return this.oneOf(
      () => this.over(place, "map", "number"),
      () => this.over(place, "filter", this.pick(["boolean", "any"]), "numbers"),
      () => this.over(place, "flatMap", this.pick(["numbers", "number"])),
      () => this.accumulate(place, "numbers", this.pick([[], e("numbers")])),
      () => this.accumulate(place, "numbers", []),
      () => [
        "get",
        this.accumulate(place, "pair", this.pick([{ n: 0, xs: [] }, ["obj", "n", 1, "xs", e("numbers")]])),
        "/xs",
      ],
      () => list(...this.some(3, () => e("number"))),
      () => ["mapWithIndex", e("numbers"), this.lambda(place, ["number", "number"], "number")],
      () => ["zipWith", e("numbers"), e("rows"), this.lambda(place, ["number", "row"], "number")],
      () => ["append", e("numbers"), ...this.some(2, () => e("numbers"))],
      () => ["cons", e("number"), e("numbers")],
      () => [this.pick(["cdr", "reverse", "unique", "sort", "uniqueSorted"]), e("numbers")],
      () => ["get", this.over(place, "partition", "boolean", "numbers"), this.pick(["/0", "/1"])],
      () => [
        "flatMap",
        this.pick([
          ["chunk", e("numbers"), 2],
          ["enumerate", e("numbers")],
          ["zip", e("numbers"), [1, 2]],
        ]),
        ["lambda", ["x"], variable("x")],
      ],
      () => ["values", e("table")],
      () => ["flatMap", ["values", this.accumulate(place, "groups", {})], ["lambda", ["x"], ["count", variable("x")]]],
      () => {
        // Closures made in a loop, and called after it.
        const [acc, item] = this.names(2);
        const closure = this.lambda(
          { e, scope: { ...place.scope, [acc]: "unknown", [item]: "number" } },
          ["number"],
          "number",
        );
        const sized = ["lambda", [item], ["count", variable(acc)]];
        const all = [
          "reduce",
          e("numbers"),
          ["lambda", [acc, item], ["append", variable(acc), list(this.pick([closure, sized]))]],
          [],
        ];
        return ["map", all, ["lambda", ["f"], ["invoke", variable("f"), 1]]];
      },
    );
  }

  rows(place) {
    const { e } = place;
    const field = this.pick(["/n", "/k", "/xs"]);
    const match = [
      "==",
      ...this.pick([(pair) => pair, (pair) => pair.reverse()])([variable("r", field), variable("l", field)]),
    ];
    const test = () => this.pick([match, ["and", match, e("boolean", { ...place.scope, r: "row", l: "row" })]]);
    const found = () => [
      "find",
      this.pick([["$input", "/many"], this.leaf("rows", { ...place.scope, l: "row" })]),
      ["lambda", ["r"], test()],
    ];
    return this.oneOf(
      () => this.over(place, "map", "row"),
      () => this.over(place, "filter", "boolean", "rows"),
      () => ["sort", e("rows"), [field, this.pick(["asc", "desc"])], "/n"],
      () => ["uniqueSorted", e("rows"), field, this.pick(["firsts", "lasts", "singles", "multiples"])],
      () => [
        "filter",
        ["map", this.pick([e("rows"), ["$input", "/many"]]), ["lambda", ["l"], found()]],
        ["lambda", ["x"], variable("x")],
      ],
      () => list(e("row"), e("row")),
    );
  }

  row(place) {
    const { e } = place;
    return this.oneOf(
      () => ["obj", ["n", e("number")], ["k", e("string")], ["xs", e("numbers")]],
      () => ["merge", e("row"), ["obj", ["n", e("number")], [this.word(KEYS.slice(3)), e("any")]]],
      () => ["permuto.apply", { n: "${/n}", k: "${/k}", xs: ["${/n}", 1], z: { in: "${/xs} ${/no}" } }, e("row")],
      () => ["patch", e("row"), list(["obj", ["op", "add"], ["path", "/xs/-"], ["value", e("number")]])],
      () => ["let", [["x", e("row")]], ["patch", variable("x"), ["diff", variable("x"), this.leaf("row", {})]]],
      () => ["try", ["merge", this.over(place, "find", "boolean", "rows")], e("row")],
      () => ["get", { a: { n: 1, k: "a", xs: [1] }, b: { n: 2, k: "b", xs: [] } }, ["if", e("boolean"), "/a", "/b"]],
    );
  }

  table(place) {
    const { e } = place;
    return this.oneOf(
      () => ["obj", ...this.some(3, () => [this.pick([this.word(KEYS), ["str_concat", e("string")]]), e("number")])],
      () => ["merge", e("table"), ...this.some(2, () => e("table"))],
      () => this.accumulate(place, "table", this.pick([{}, e("table")])),
      () => [
        this.pick(["pick", "omit"]),
        e("table"),
        this.pick([list(e("string"), "a"), list(this.word(KEYS)), ["keys", e("table")]]),
      ],
      () => ["objFromPairs", ["zip", ["keys", e("table")], e("numbers")]],
      // The namespaced operators, which see the order of keys and would give undefined.
      () => ["object/fromEntries", ["array/zip", ["object/keys", e(this.pick(["table", "row"]))], e("numbers")]],
      () => [
        "object/set",
        e("table"),
        e("string"),
        ["array/find", e("numbers"), this.lambda(place, ["number"], "any")],
      ],
      () => ["object/mapValues", e("table"), this.lambda(place, ["number"], "number")],
      () => ["obj", ["a", ["array/reduce", e("numbers"), this.lambda(place, ["number", "number"], "number"), 0]]],
      () => [
        "obj",
        ["a", ["array/sum", ["array/map", e("numbers"), e("function")]]],
        ["b", ["array/first", e("numbers")]],
      ],
    );
  }

  function({ e, scope }) {
    const [name, second] = this.names(2);
    const lambda = (inner) => ["lambda", [name], e("number", { ...inner, [name]: "number" })];
    return this.oneOf(
      () => lambda(scope),
      () => ["invoke", ["lambda", [second], lambda({ ...scope, [second]: "function" })], e("function")],
    );
  }

  script(depth = 2 + this.below(4)) {
    return this.expression(this.pick(["any", "numbers", "numbers", "rows", "string"]), {}, depth);
  }

  inputs() {
    const mostly = (value, count = 60) =>
      this.oneIn(count) ? this.pick([null, "", "text", 0, [], {}, true, 2n ** 64n + 1n]) : value;
    const number = () => mostly(NUMBERS[this.below(NUMBERS.length - 1)], 400);
    const numbers = () => mostly(this.some(4, number), 200);
    const row = () => mostly({ n: number(), k: this.word(WORDS), xs: numbers() }, 200);
    const input = {
      n: number(),
      on: mostly(this.oneIn(2)),
      k: mostly(this.word(WORDS)),
      xs: numbers(),
      row: row(),
      rows: this.some(4, row),
      many: Array.from({ length: 16 + this.below(3) }, row),
      table: Object.fromEntries(this.some(4, () => [this.word(WORDS), number()])),
    };
    return [mostly(input, 200), number()];
  }
}

export const scripts = arbitraryOf((choices) => new ComputoWriter(choices).script());
export const inputLists = arbitraryOf((choices) => new ComputoWriter(choices).inputs());
