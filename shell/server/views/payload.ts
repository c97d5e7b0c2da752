// The page's payload only says which offer it means, and brings what a person has typed or ticked.
import { isDeepStrictEqual } from "node:util";
import type { EventBody } from "../../shared/protocol";
import { isId } from "../engine";
import { quote } from "../failure";
import { isRecord, own, toText } from "../json";
import { Refusal } from "../refusal";
import type { Offer } from "./offers";
import type { View } from "./view";

/** How well what was sent fits an offer. */
const [LOOSELY, IN_SHAPE, EXACTLY] = [1, 2, 3];

interface Match {
  fit: number;
  payload: unknown;
}

function matchForm({ fields, id, row }: Offer & { kind: "form" }, sent: unknown): Match | undefined {
  const given = own(sent, "data");
  if (!isRecord(given)) return undefined;
  const data = Object.fromEntries(Object.entries(given).filter(([key]) => fields.includes(key)));
  const isWhole = Object.keys(data).length === Object.keys(given).length;
  const named = own(sent, "id") ?? given.id;
  if (row !== undefined && id !== undefined && named !== id) return undefined;
  if (id === undefined) return { fit: isWhole ? IN_SHAPE : LOOSELY, payload: { data } };
  return { fit: named === id ? EXACTLY : isWhole ? IN_SHAPE : LOOSELY, payload: { id, data: { ...data, id } } };
}

function match(offer: Offer, sent: unknown): Match | undefined {
  const id = own(sent, "id");
  switch (offer.kind) {
    case "form":
      return matchForm(offer, sent);
    case "row": {
      const row = isId(id) ? offer.find(id) : undefined;
      return row === undefined ? undefined : { fit: EXACTLY, payload: { id, row } };
    }
    case "checkbox": {
      const checked = own(sent, "checked");
      if (typeof checked !== "boolean") return undefined;
      if (offer.row === undefined || id === undefined) return { fit: IN_SHAPE, payload: { checked } };
      return own(offer.row, "id") === id ? { fit: EXACTLY, payload: { checked, id, row: offer.row } } : undefined;
    }
    case "fixed": {
      const { payload, row } = offer;
      if (isDeepStrictEqual(JSON.parse(toText(payload) ?? "null"), sent)) return { fit: EXACTLY, payload };
      // In an item, the nearest thing would be another row's.
      return row === undefined ? { fit: LOOSELY, payload } : undefined;
    }
  }
}

const NEEDS = {
  form: 'an object "data", and within an item the "id" of its row',
  row: 'the "id" of a row',
  checkbox: 'a boolean "checked"',
  fixed: "to be one of those that are drawn",
};

/** Throws a `Refusal` unless the trait's views offer the event. */
export function payloadFor({ trait, event, payload }: EventBody, views: readonly View[]): unknown {
  const sent = payload ?? {};
  const id = own(sent, "id");
  const notOffered = () =>
    new Refusal(409, "NOT_OFFERED", `${quote(trait)} does not offer ${quote(event)} now. The page may be out of date.`);
  const offers = views.flatMap((view) => view.offers(id)).filter((offer) => offer.event === event);
  if (offers.every(({ disabled }) => disabled)) throw notOffered();

  // A disabled offer takes part, so that a click on it is not taken for one on its neighbour.
  const matches = offers.flatMap((offer) => {
    const found = match(offer, sent);
    return found ? [{ ...found, offer }] : [];
  });
  const fit = matches.reduce((most, found) => Math.max(most, found.fit), 0);
  if (fit <= LOOSELY && isId(id) && offers.some(({ kind }) => kind === "row"))
    throw new Refusal(
      404,
      "NO_SUCH_ROW",
      `No row with the id ${quote(id)} offers ${quote(event)}. It may have been deleted.`,
    );
  const invalid = (cause: string) => new Refusal(400, "INVALID_PAYLOAD", `The payload of ${quote(event)} ${cause}.`);
  if (fit === 0) throw invalid(`needs ${NEEDS[offers[0].kind]}`);

  const best = matches.filter((found) => found.fit === fit);
  const chosen = best.find(({ offer }) => !offer.disabled);
  if (!chosen) throw notOffered();
  const isRival = (other: (typeof best)[number]) =>
    !isDeepStrictEqual(other.payload, chosen.payload) && (fit < EXACTLY || other.offer.kind === "form");
  if (best.some(isRival)) throw invalid("does not tell which of several controls it comes from");
  return chosen.payload;
}
