import sexpc from "sexpc/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [
    sexpc({
      dialect: "almadar",
      strict: true,
      optionsFor: (path) => ({ explain: path.endsWith("/accept.sexp.json") }),
    }),
  ],
});
