import type { ComponentProps, MouseEvent } from "react";
import { navigate, urlOf } from "./location";

export function Link({ to, onClick, ...rest }: { to: string } & Omit<ComponentProps<"a">, "href">) {
  const url = urlOf(to);
  const isOwn = url?.origin === location.origin;

  function follow(event: MouseEvent<HTMLAnchorElement>) {
    onClick?.(event);
    if (!isOwn || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(to);
  }

  return <a {...rest} href={url?.href} rel={isOwn ? undefined : "noreferrer"} onClick={follow} />;
}
