// What bindings and heads mean in the expressions of one trait.
import { field } from "../../../runtime/paths.js";
import { put, type JsonObject, type Value } from "../../../runtime/values.js";
import type { Operator } from "../../core/ast.js";
import { Effect } from "../../core/effects.js";
import type { Finding, Report, Site } from "../../diagnostics/diagnostic.js";
import { follow, isBinding, parseBinding, readEntity, ROOTS } from "../../parse/almadar/context.js";
import { almadarNames } from "../../parse/almadar/names.js";
import type { Vocabulary } from "../../parse/almadar/parse.js";
import * as s from "../../parse/build.js";
import { Carried, headsIn } from "../../parse/carried.js";
import type { Callable } from "../../parse/form.js";
import type { Imports } from "../../parse/imports.js";
import { isInNamespace } from "../../parse/library/names.js";
import type { Hidden, Syntax } from "../../parse/syntax.js";
import type { Located } from "../../read/located.js";
import { unknownConfig, unknownEntity, unknownField, writeInFilter } from "../findings.js";
import type { Entity, Trait } from "../model.js";
import { embedding } from "../read/config.js";
import { lacksEntity } from "../read/entities.js";
import { headOf } from "../written.js";
import { hostForm, schemaForms, type Surroundings } from "./forms.js";
import * as ops from "./operators.js";

const isHostOperator = (name: string): boolean =>
  name === "validate/validate" || (/^[A-Za-z][\w-]*\/[A-Za-z][\w!?-]*$/.test(name) && !isInNamespace(name));

export const mayWrite = (expressions: readonly Located[]): boolean =>
  [...headsIn(expressions.map(({ value }) => value))].some(
    (name) => (almadarNames.get(name)?.effects ?? 0) & Effect.writes,
  );

export class TraitVocabulary implements Vocabulary, Surroundings {
  readonly carried: Carried;
  mayWait = true;
  private readonly forms = schemaForms(this);
  private readonly steps = new Set<Located>();
  private row?: { value: Syntax; entity: Entity | undefined };

  constructor(
    private readonly trait: Trait,
    private readonly entities: ReadonlyMap<string, Entity>,
    root: Located,
    imports: Imports,
    private readonly report: Report,
  ) {
    this.carried = new Carried(root, imports, () => this.ofTrait(root, ops.givenTime));
    if (mayWrite(imports.scripts)) this.carried.entity = () => this.frame();
  }

  frame(): Hidden {
    return this.carried.variable("entity", (at) => this.ofTrait(at, ops.frame));
  }

  ofTrait(at: Site, property: Operator): Syntax {
    const trait = this.carried.variable("trait", (root) => s.call(root, ops.self));
    return s.call(at, property, s.ref(at, trait));
  }

  entry(name: string, wantsList = false): Callable | undefined {
    const known = this.forms.get(name) ?? almadarNames.get(name);
    return known ?? (!wantsList && isHostOperator(name) ? hostForm(name, this) : undefined);
  }

  binding(at: Located, report: Report): Syntax {
    return parseBinding(at, report, [...ROOTS, "trait"], (root, keys) => this.read(at, root, keys));
  }

  private read(at: Located, root: string, keys: string[]): Syntax {
    switch (root) {
      case "entity": {
        const fault = this.faultOf(keys[0]);
        if (fault) return refusal(at, fault);
        return this.row ? follow(at, this.row.value, keys) : readEntity(at, this.frame(), keys);
      }
      case "config":
        return this.setting(at, keys);
      case "trait":
        return s.data(at, embedding(keys.join(".")));
      case "payload":
        return follow(at, { kind: "input", at, which: "only" }, keys);
      case "now":
        return follow(at, s.ref(at, this.carried.ambient("now")), keys);
      default:
        return follow(at, this.ofTrait(at, root === "user" ? ops.user : ops.state), keys);
    }
  }

  private setting(at: Located, keys: string[]): Syntax {
    const { config } = this.trait;
    if (keys.length > 0 && !config.has(keys[0])) this.report(at, unknownConfig(keys[0], config.keys()));
    const whole: JsonObject = {};
    for (const [key, value] of config) if (value !== undefined) put(whole, key, value);
    const value = keys.reduce<Value>(field, whole);
    return value === undefined ? s.missing(at) : s.data(at, value);
  }

  private faultOf(key: string | undefined): Finding | undefined {
    const entity = this.row ? this.row.entity : this.trait.entity;
    if (key === undefined || !entity?.fields.length || entity.fields.some(({ name }) => name === key)) return undefined;
    return unknownField(
      entity.name,
      key,
      entity.fields.map(({ name }) => name),
    );
  }

  checkWrite(target: Located): Syntax | undefined {
    if (this.row) return refusal(target, writeInFilter());
    const [root, key] = isBinding(target.value) ? target.value.split(".") : [];
    const fault = root === "@entity" ? this.faultOf(key) : undefined;
    return fault && refusal(target, fault);
  }

  entityAt(at: Located): Entity | undefined {
    const { value } = at;
    if (typeof value !== "string" || isBinding(value)) return undefined;
    if (lacksEntity(this.entities, value)) this.report(at, unknownEntity(value, this.entities.keys()));
    return this.entities.get(value);
  }

  withRow(value: Syntax, entity: Entity | undefined, parse: () => Syntax): Syntax {
    const outer = this.row;
    this.row = { value, entity };
    const syntax = this.withoutWaiting(parse);
    this.row = outer;
    return syntax;
  }

  withoutWaiting<T>(parse: () => T): T {
    const outer = this.mayWait;
    this.mayWait = false;
    const result = parse();
    this.mayWait = outer;
    return result;
  }

  /** Notes that nothing uses the values of these effects, and so of the branches and bodies in them. */
  addSteps(effects: readonly Located[]): void {
    for (const effect of effects) {
      this.steps.add(effect);
      const head = headOf(effect) ?? "";
      if (/^(do|when|if|let\*?)$/.test(head)) this.addSteps(effect.children.slice(head === "do" ? 1 : 2));
    }
  }

  isStep(at: Located): boolean {
    return this.steps.has(at);
  }
}

const refusal = (at: Located, finding: Finding): Syntax => ({ kind: "invalid", at, parts: [], finding });
