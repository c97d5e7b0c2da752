import { useShell, useSnapshot } from "../drawing/context";
import { Icon } from "../parts/Icon";
import { Spinner } from "../patterns/display";
import { Link } from "../routing/Link";
import { plainPages, type PageInfo } from "../routing/pages";
import { titleOf } from "../values";

/** Says why there is nothing to show. */
export function Vacant({ page }: { page?: PageInfo }) {
  const { screen, outage } = useSnapshot();
  const [home] = plainPages(useShell().manifest.pages);
  if (!page)
    return (
      <div className="ui-empty">
        <Icon name="search" />
        <h1>Page not found</h1>
        <p>No page of this app has this address.</p>
        {home && (
          <Link className="ui-button" data-variant="secondary" to={home.path}>
            Go to {titleOf(home.name)}
          </Link>
        )}
      </div>
    );
  if (!screen && !outage) return <Spinner pattern={{ type: "spinner" }} />;
  return (
    <div className="ui-empty" role="status">
      <Icon name={screen ? "inbox" : "triangle-alert"} />
      <h1>{titleOf(page.name)}</h1>
      <p>{screen ? "This page has nothing to show at present." : outage?.message}</p>
    </div>
  );
}
