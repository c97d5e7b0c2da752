import { addressOf, plainPages } from "../../shared/pages";
import type { PageInfo } from "../../shared/protocol";
import { useShell } from "../drawing/context";
import { Link } from "../routing/Link";
import { titleOf } from "../values";

export function TopBar({ current }: { current?: PageInfo }) {
  const { name, pages } = useShell().manifest;
  const title = titleOf(name);
  return (
    <header className="ui-top-bar">
      <div>
        <Link className="ui-brand" to="/">
          <span aria-hidden>{[...title][0]}</span>
          {title}
        </Link>
        <nav aria-label="Pages">
          {plainPages(pages).map((page) => (
            <Link key={page.path} to={addressOf(page)} aria-current={page === current ? "page" : undefined}>
              {titleOf(page.name)}
            </Link>
          ))}
        </nav>
      </div>
    </header>
  );
}
