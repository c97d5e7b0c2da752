import { CircleDashed } from "lucide-react";
import { own, textOf } from "../values";
import { ICONS } from "./icons";

/** Decoration, which a screen reader passes over. Without a name there is none. */
export function Icon({ name }: { name: unknown }) {
  if (!name) return null;
  const Shape = own(ICONS, textOf(name)) ?? CircleDashed;
  return <Shape className="ui-glyph" aria-hidden />;
}
