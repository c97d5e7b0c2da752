// Adds to each dialect's writer what the two share: imports, tags, and the operator table's examples, mutated and nested.
import { AlmadarWriter } from "../support/generate-almadar.js";
import { ComputoWriter } from "../support/generate.js";
import { isContainer } from "../support/values.js";
import { DIALECTS, isCall, mapValues } from "./dialects.js";
import { madeType, paramOf, resultType, table, typeOf } from "./examples.js";
import { withMember, withoutMember } from "./shrink.js";

const NUMBERS = [0, 1, 2, 3, -1, 0.5, -2.25, 0.1, 7, 1e-7, 1e21, 1e308];
const STRANGERS = [null, true, false, "", "7", 0, [], {}, [[]], [1, "a", null]];

/** What no input can be, or JSON.stringify write. The first is a long integer: see `sourceOf`. */
const EXTREMES = [
  "9007199254740993n",
  ["math/exp", 1000],
  ["math/log", 0],
  ["math/sqrt", -1],
  ["math/ceil", -0.5],
  ["array/first", []],
  ["lambda", ["x"], 1],
];

/** The nearest kinds that both dialects' own shapes have. */
const SHAPES = {
  number: "number",
  string: "string",
  boolean: "boolean",
  numbers: "numbers",
  list: "rows",
  object: "row",
  any: "any",
};

/** Whether a part of a script is its own value. */
function isData(part) {
  if (!isContainer(part)) return typeof part !== "string" || !part.startsWith("@");
  if (Array.isArray(part) ? typeof part[0] === "string" : "array" in part) return false;
  return Object.values(part).every((member) => isData(member));
}

const writerOf = (Base, dialect) =>
  class extends Base {
    dialect = dialect;
    material = table(dialect.name);
    /** The scripts that it imports, by their paths. */
    files = {};
    /** Values that the script reads from its inputs, so that they are not folded away. */
    given = [];
    /** How seldom an expression is from the table, and how seldom it is in a file of its own. */
    rarity = { table: this.pick([40, 10, 5]), imports: this.pick([200, 200, 6]) };

    inputs() {
      return dialect.withGiven(
        super.inputs(),
        this.given.map((value) => (this.oneIn(12) ? this.changed(value) : value)),
      );
    }

    expression(type, scope, depth) {
      if (this.oneIn(this.rarity.imports)) return this.imported(super.expression(type, {}, depth));
      if (depth > 0 && type in this.material.pieces && this.oneIn(this.rarity.table))
        return this.piece(type, scope, depth - 1);
      if (this.oneIn(150)) return this.misfit(scope, 0);
      const made = super.expression(type, scope, depth);
      return this.oneIn(60) ? this.tagged(made) : made;
    }

    imported(script) {
      const path = `./${this.word(["part"])}${Object.keys(this.files).length}.json`;
      this.files[path] = script;
      // Where Almadar wants a list, an import that stood alone would be a list of two words.
      return this.oneIn(2) ? this.named(["import", path]) : ["invoke", ["lambda", [], ["import", path]]];
    }

    tagged(script) {
      return ["meta/tag", { name: this.word(), doc: this.word() }, script];
    }

    named(script) {
      const name = this.pick(this.allNames);
      return ["let", [[name, script]], dialect.variable(name)];
    }

    /** A call of the example's operator, in the example, with its arguments changed. */
    call(example, scope, depth) {
      Object.assign(this.files, example.imports);
      return this.inside(example.script, [], { example, scope, depth });
    }

    piece(type, scope, depth) {
      const { example, part, path } = this.pick(this.material.pieces[type]);
      Object.assign(this.files, example.imports);
      return this.inside(part, path, { example, scope, depth });
    }

    /** The part with its own members mutated. */
    inside(part, path, place) {
      if (!isContainer(part)) return part;
      const entry = isCall(part, dialect) && dialect.names.get(part[0]);
      const member = (value, key) =>
        this.mutated(value, [...path, String(key)], place, entry && paramOf(entry, key - 1));
      if (!Array.isArray(part)) return mapValues(part, member);
      if (!entry) return part.map((item, i) => (i === 0 && typeof item === "string" ? item : member(item, i)));
      const args = part.slice(1).map((arg, i) => member(arg, i + 1));
      const name = entry.aliases && this.oneIn(2) ? this.pick([entry.name, ...entry.aliases]) : part[0];
      return [name, ...(this.oneIn(3) ? this.resized(args, entry, place) : args)];
    }

    /** With an argument more or less, if the parameters allow it. */
    resized(args, entry, { scope, depth }) {
      const [last, next] = [paramOf(entry, args.length - 1), paramOf(entry, args.length)];
      if (last?.optional && this.oneIn(2)) return args.slice(0, -1);
      if (next?.repeats) return next === last && next.repeats.max === Infinity ? [...args, args.at(-1)] : args;
      if (!next) return args;
      const type = madeType(next);
      if (type) return [...args, this.piece(type, scope, depth - 1)];
      const known = [next.optional?.fallback ?? null, ...this.material.literalsFor(next)];
      return [...args, this.pick(/number/.test(next.expected) ? [...known, 1, 2] : known)];
    }

    mutated(part, path, place, param) {
      const { example, scope, depth } = place;
      const plain = isData(part);
      if (this.oneIn(3) || !example.isExpression(part, path))
        return plain && (!isContainer(part) || this.oneIn(2)) ? part : this.inside(part, path, place);
      const isOnTheWay = path.every((key, i) => example.path?.[i] === key);
      if (!isOnTheWay && this.oneIn(16)) return this.misfit(scope, depth - 1);
      const type = isOnTheWay ? undefined : (madeType(param) ?? (plain ? typeOf(part) : resultType(part, dialect)));
      if (type && depth > 0 && this.oneIn(param?.vet ? 12 : 4)) return this.another(type, scope, depth - 1);
      if (!plain)
        return this.oneIn(3) ? this.hidden(() => this.inside(part, path, place)) : this.inside(part, path, place);
      const others = param ? this.material.literalsFor(param) : [];
      const value = this.oneIn(4)
        ? others.length > 0 && this.oneIn(2)
          ? this.pick(others)
          : this.changed(part)
        : part;
      if (this.oneIn(2)) return dialect.given(this.given.push(value) - 1);
      const written = Array.isArray(value) && typeof value[0] === "string" ? dialect.list(value) : value;
      return this.oneIn(6) ? this.hidden(() => written) : written;
    }

    /** An expression that takes no account of its place. */
    misfit(scope, depth) {
      const type = this.pick(Object.keys(this.material.pieces));
      const make = () =>
        this.oneIn(2) ? this.piece(type, scope, depth) : this.pick(this.oneIn(3) ? NUMBERS : EXTREMES);
      return this.oneOf(
        make,
        make,
        () => this.hidden(make),
        () => dialect.list([make()]),
        () => dialect.record([[this.word(["n"]), make()]]),
      );
    }

    /** Some other expression of that kind. */
    another(type, scope, depth) {
      if (type === "distribution" && this.oneIn(4))
        return [
          this.pick(["+", "-", "*", "/"]),
          this.piece(type, scope, depth),
          this.another(this.pick([type, "number"]), scope, depth - 1),
        ];
      if (type === "tensor" && this.oneIn(3)) return ["tensor/from", this.piece(type, scope, depth)];
      return type in SHAPES && this.oneIn(2)
        ? this.expression(SHAPES[type], scope, depth)
        : this.piece(type, scope, depth - 1);
    }

    /** What `make` gives, by a way that the compiler may or may not see through. */
    hidden(make) {
      const [name, key] = [this.pick(this.allNames), this.pick(this.allNames)];
      return this.oneOf(
        () => this.named(make()),
        () => ["if", dialect.flag, make(), make()],
        () => ["invoke", ["lambda", [name], dialect.variable(name)], make()],
        () => ["let", [[name, dialect.record([[key, make()]])]], dialect.member(name, key)],
        () => ["try", make(), make()],
        () => ["array/last", dialect.list([make()])],
        () => this.tagged(make()),
      );
    }

    /** A value that is a little different, or now and then of another kind. */
    changed(value) {
      if (this.oneIn(10)) return this.pick(STRANGERS);
      if (typeof value === "number") return this.pick([this.pick(NUMBERS), value + 1, value / 2, -value || 0]);
      if (typeof value === "string") return this.pick([this.word(), value + this.word(), this.word() + value]);
      if (!isContainer(value)) return !value;
      const key = this.pick(Object.keys(value));
      const member = key === undefined ? 1 : value[key];
      const more = Array.isArray(value) ? [...value, member] : { ...value, [this.word()]: member };
      if (key === undefined || this.oneIn(3)) return more;
      return this.oneIn(3) ? withoutMember(value, key) : withMember(value, key, this.changed(member));
    }

    /** Loops that feed each other, whose bodies show when they run. The optimizer would like to make one loop of them. */
    pipeline(stages, isLast = true) {
      if (stages === 0) return this.leaf("numbers", {});
      const { loops } = this.material;
      const { entry, script } = this.pick(
        isLast && this.oneIn(2) ? loops : loops.filter(({ entry }) => typeOf(entry.example.result) === "numbers"),
      );
      const count = entry.params[1].roles?.length ?? (entry.params[2]?.name === "initial" ? 2 : 1);
      const names = this.allNames.slice(-count);
      const item = dialect.variable(names.at(-1));
      const scope = Object.fromEntries(names.map((name) => [name, "number"]));
      const body = this.oneOf(
        () => item,
        () => ["display", item],
        () => ["display", ["+", item, 1]],
        () => ["prob/uniform", item, 9],
        () => ["if", ["==", item, this.below(4)], ["error", "stop"], item],
        () => this.expression("number", scope, 1),
        () => (this.effect ? ["do", ["increment", "@entity.n", item], "@entity.n"] : [">", item, 1]),
      );
      const source = this.pipeline(stages - 1, false);
      const loop = [
        script[0],
        this.oneIn(5) ? this.hidden(() => source) : source,
        ["lambda", names, body],
        ...script.slice(3),
      ];
      return isLast && this.oneIn(4) ? ["try", loop, "failed"] : loop;
    }

    /** The call alone, or where the optimizer may drop, move, repeat or share it. */
    around(make) {
      const name = this.pick(this.allNames);
      const { list, variable, flag } = dialect;
      const made = () => make({});
      return this.oneOf(
        made,
        made,
        made,
        () => this.hidden(made),
        () => this.imported(made()),
        () => [
          "let",
          [[name, made()]],
          this.pick([0, ["if", flag, variable(name), 0], list([variable(name), variable(name)])]),
        ],
        () => ["array/map", list([1, 2]), ["lambda", [name], make({ [name]: "number" })]],
        () => [
          "let",
          [[name, ["lambda", [], made()]]],
          list([
            ["invoke", variable(name)],
            ["invoke", variable(name)],
          ]),
        ],
        () =>
          list([
            ["try", made(), "failed"],
            ["prob/uniform", 0, 1],
          ]),
        () => [this.pick(["type-of", "not", "display", "format/json", "str/concat"]), made()],
      );
    }
  };

export const WRITERS = {
  computo: writerOf(ComputoWriter, DIALECTS.computo),
  almadar: writerOf(AlmadarWriter, DIALECTS.almadar),
};
