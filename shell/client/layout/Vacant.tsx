import { addressOf, plainPages } from "../../shared/pages";
import type { PageInfo, Screen } from "../../shared/protocol";
import { useShell, useSnapshot } from "../drawing/context";
import { Icon } from "../parts/Icon";
import { Spinner } from "../patterns/display";
import { Link } from "../routing/Link";
import { titleOf } from "../values";

/** Says why there is nothing to show. There is no `screen` until the server has answered the visit. */
export function Vacant({ page, screen }: { page?: PageInfo; screen?: Screen }) {
  const { outage } = useSnapshot();
  const [home] = plainPages(useShell().manifest.pages);
  if (!page)
    return (
      <div className="ui-empty">
        <Icon name="search" />
        <h1>Page not found</h1>
        <p>No page of this app has this address.</p>
        {home && (
          <Link className="ui-button" data-variant="secondary" to={addressOf(home)}>
            Go to {titleOf(home.name)}
          </Link>
        )}
      </div>
    );
  if (!screen && !outage) return <Spinner pattern={{ type: "spinner" }} />;
  const trouble = screen ? screen.failure : outage?.message;
  return (
    <div className="ui-empty" role={trouble ? "alert" : "status"}>
      <Icon name={trouble ? "triangle-alert" : "inbox"} />
      <h1>{titleOf(page.name)}</h1>
      <p>{trouble ?? "This page has nothing to show at present."}</p>
    </div>
  );
}
