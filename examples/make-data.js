// Writes the input files of the inference and classifier examples. All of the data is made up, by this seeded generator.
import { writeFileSync } from "node:fs";

let state = 2024;
/** Park and Miller's generator. */
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
const normal = (mean, deviation) =>
  mean + deviation * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
const times = (count, make) => Array.from({ length: count }, make);
const tenths = (n) => Math.round(10 * n) / 10;

function write(file, name, rows) {
  const [open, close] = Array.isArray(rows) ? "[]" : "{}";
  const lines = Object.entries(rows).map(
    ([key, row]) => `      ${open === "{" ? `"${key}": ` : ""}${JSON.stringify(row).replace(/[:,]/g, "$& ")}`,
  );
  const text = `{\n  "payload": {\n    "${name}": ${open}\n${lines.join(",\n")}\n    ${close}\n  }\n}\n`;
  writeFileSync(new URL(file, import.meta.url), text);
}

const page = (visits, rate) => ({ visits, orders: times(visits, uniform).filter((u) => u < rate).length });
write("ab-test/visits.json", "pages", { old: page(1200, 0.04), new: page(1150, 0.052) });

const flats = times(60, () => {
  const [area, distance] = [Math.round(30 + 80 * uniform()), tenths(12 * uniform())];
  return { area, distance, rent: Math.round(normal(1100 + 11 * (area - 70) - 28 * (distance - 6), 90)) };
});
write("regression/flats.json", "flats", flats);

const depots = Object.entries({ north: 14, east: 9, south: 2, west: 12, harbour: 3, airport: 7, centre: 16, hills: 4 });
const deliveries = depots.map(([name, count]) => {
  const usual = normal(35, 7);
  return { name, minutes: times(count, () => tenths(normal(usual, 5))) };
});
write("hierarchical/depots.json", "depots", deliveries);

let congested = false;
const minutes = times(50, () => {
  congested = uniform() < (congested ? 0.8 : 0.1);
  return tenths(congested ? normal(32, 8) : normal(20, 4));
});
write("hidden-markov/pings.json", "pings", minutes);

// A dry bearing runs hot for its load, and a worn one shakes for its speed. No single reading tells the state.
const bearings = times(600, () => {
  const [state, load, rpm] = [["sound", "worn", "dry"][Math.floor(3 * uniform())], uniform(), 600 + 2400 * uniform()];
  const celsius = normal(30 + 40 * load ** 2 + (state === "dry" ? 13 : 0), 3);
  const vibration = normal((rpm / 1000) ** 2 * (state === "worn" ? 1.3 : 0.8) + (state === "worn" ? 1.8 : 1), 0.35);
  return {
    load: Math.round(100 * load),
    rpm: Math.round(rpm),
    celsius: tenths(celsius),
    vibration: tenths(vibration),
    state,
  };
});
write("classifier/bearings.json", "bearings", bearings);
