import { Content, OfTrait } from "../drawing/Content";
import type { View } from "../drawing/views";

export const keyOfView = ({ trait, slot }: View): string => JSON.stringify([trait, slot]);

export function Views({ views }: { views: View[] }) {
  return views.map((view) => (
    <OfTrait key={keyOfView(view)} trait={view.trait}>
      <Content value={view.patterns} />
    </OfTrait>
  ));
}
