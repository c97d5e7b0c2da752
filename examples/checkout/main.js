import { explain } from "./rules/accept.sexp.json";
import totals from "./rules/totals.sexp.json";

/** What to tell the customer, by the name of the clause that failed. */
const ADVICE = {
  hasItems: "Your basket is empty.",
  oldEnough: "You must be 18 to buy wine.",
  fitsParcel: "A parcel holds 10 kg at most.",
  withinCredit: "Orders over €150 must be paid by card.",
};

const euros = new Intl.NumberFormat("en", { style: "currency", currency: "EUR" });
const form = document.querySelector("form");

function readOrder() {
  const { age, payment, ...quantities } = Object.fromEntries(new FormData(form));
  const lines = Object.entries(quantities).map(([sku, quantity]) => ({ sku, quantity: Number(quantity) }));
  return { payload: { lines: lines.filter(({ quantity }) => quantity > 0), payment }, user: { age: Number(age) } };
}

const describe = ({ line, text, operands }) => `line ${line}: ${text} on ${operands.join(" and ")}`;

/** A named clause holds the comparisons that define it. */
function reasonFor({ name, decided, clauses }) {
  const item = document.querySelector("#reason").content.firstElementChild.cloneNode(true);
  item.classList.toggle("decided", decided);
  // A script's text is full of < and >, so it goes in as text and never as HTML.
  item.querySelector("p").textContent = ADVICE[name];
  item.querySelector("code").textContent = clauses.map(describe).join("\n");
  return item;
}

function update() {
  const order = readOrder();
  // The clauses after the one that decided are evaluated too, so the customer sees every reason at once.
  const { result, clauses } = explain(order);
  const failed = clauses.filter(({ passed }) => !passed);
  document.querySelector("#total").textContent = euros.format(totals(order).cents / 100);
  document.querySelector("#verdict").textContent = result ? "We can take this order" : "We cannot take this order";
  document.querySelector("#reasons").replaceChildren(...failed.map(reasonFor));
}

form.addEventListener("input", update);
update();
