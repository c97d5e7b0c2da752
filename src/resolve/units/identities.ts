import { formatUnit } from "../../core/units.js";
import type { Shape } from "./shape.js";

/** Numbers shapes, so that two which say the same have one number. */
export class Identities {
  private readonly byShape = new WeakMap<Shape, number>();
  private readonly byText = new Map<string, number>();
  private count = 0;

  of(shape: Shape): number {
    let id = this.byShape.get(shape);
    if (id !== undefined) return id;
    const text = `${shape.kind} ${this.describe(shape)}`;
    id = this.byText.get(text) ?? this.count++;
    this.byText.set(text, id);
    this.byShape.set(shape, id);
    return id;
  }

  ofAll(shapes: readonly Shape[]): string {
    return shapes.map((shape) => this.of(shape)).join();
  }

  distinct(shapes: readonly Shape[]): Shape[] {
    return [...new Map(shapes.map((shape) => [this.of(shape), shape])).values()];
  }

  private ofSet(shapes: readonly Shape[]): string {
    return [...new Set(shapes.map((shape) => this.of(shape)))].sort().join();
  }

  private describe(shape: Shape): string {
    switch (shape.kind) {
      case "bare":
        return typeof shape.constant === "string" ? `"${shape.constant}` : `${shape.constant as number}`;
      case "quantity":
        return formatUnit(shape.unit);
      case "list":
        return shape.exact ? this.ofAll(shape.items) : `of ${this.ofSet(shape.items)}`;
      case "struct":
        return (
          JSON.stringify([...shape.fields].map(([key, field]) => [key, this.of(field)])) + this.ofSet(shape.others)
        );
      case "callable":
        return `${this.count++}`;
      default:
        return "";
    }
  }
}
