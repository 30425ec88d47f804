import { useAbility } from "@hiregate/sdk/react";
import { Link } from "react-router";
import { useGrowingList } from "../data/pages";
import { ShowMore } from "../lists/ShowMore";
import { nameOf } from "../pipeline/values";
import { t } from "../text";
import { Alert, explain } from "../ui/states";
import { OfferItem } from "./OfferItem";
import { useIncludes } from "./values";

/** The offers that wait for this user. It takes no room while there are none. */
export function AwaitingApproval() {
  const { can } = useAbility();
  const query = useGrowingList("Offer", { where: { status: "pending", approved: false }, include: useIncludes() });
  const offers = query.data?.records.filter((offer) => can("update", offer, "approved")) ?? [];
  if (offers.length === 0 && !query.hasNextPage && !query.error) return null;
  return (
    <section className="awaiting" aria-label={t.offers.awaitingYou}>
      <h2>{t.offers.awaitingYou}</h2>
      {query.error && <Alert>{explain(query.error)}</Alert>}
      <ul>
        {offers.map((offer) => (
          <OfferItem key={offer.id} offer={offer}>
            {offer.application && (
              <div className="stack">
                <h3>
                  <Link to={`/applications/${offer.application.id}`}>{nameOf(offer.application)}</Link>
                </h3>
                <small>{offer.application.job?.title}</small>
              </div>
            )}
          </OfferItem>
        ))}
      </ul>
      <ShowMore query={query} />
    </section>
  );
}
