// Seeded data. All of it passes through JSON.parse, as a user's would, so the engine gives it the same layout.
export function random(seed) {
  let state = seed;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const below = (count) => Math.floor(next() * count);
  return { next, below, pick: (options) => options[below(options.length)] };
}

/** A Computo variable, or a path into one. */
export const $ = (path) => ["$", `/${path}`];

export const parsed = (value) => JSON.parse(JSON.stringify(value));
export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const CITIES = ["Oslo", "Tartu", "Porto", "Graz", "Ghent", "Turku", "Brno", "Cork"];

export function parcels(count, { customers = 1000, seed = 1 } = {}) {
  const { next, below, pick } = random(seed);
  return parsed(
    times(count, (i) => {
      const customer = below(customers);
      return {
        id: i,
        code: `P${100000 + i}`,
        customerId: customer,
        customerKey: `c${1000 + customer}`,
        status: next() < 0.7 ? "shipped" : pick(["held", "lost"]),
        kg: (1 + below(400)) / 10,
        rate: (50 + below(300)) / 100,
        express: next() < 0.3,
        to: { city: pick(CITIES), zip: `${10000 + below(89999)}` },
      };
    }),
  );
}

export function customers(count) {
  const { pick } = random(2);
  return parsed(times(count, (id) => ({ id, name: `Shop ${id}`, tier: pick(["basic", "silver", "gold"]) })));
}

/** A document of about 1 MB, and a version of it in which one record in twenty has changed. */
export function versions() {
  const before = { revision: 1, parcels: parcels(6500) };
  const after = parsed(before);
  const { below, pick } = random(3);
  after.revision = 2;
  for (let i = 0; i < after.parcels.length; i += 1 + below(39)) {
    pick([(p) => (p.kg += 1), (p) => (p.to.zip = "00000"), (p) => (p.status = "delivered")])(after.parcels[i]);
  }
  return [before, parsed(after)];
}
