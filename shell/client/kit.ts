// What the components in custom/patterns.tsx may build on.
export { Content } from "./drawing/Content";
export type { PatternProps } from "./drawing/context";
export { useSend } from "./drawing/sending";
export { Icon } from "./parts/Icon";
export { Link } from "./routing/Link";
