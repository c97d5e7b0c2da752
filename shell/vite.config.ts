import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react()],
  // Not within node_modules, which several projects may share.
  cacheDir: ".vite",
  builder: {},
  environments: {
    client: { build: { outDir: "dist/client" } },
    ssr: { build: { outDir: "dist/server", copyPublicDir: false, rolldownOptions: { input: "server/start.ts" } } },
  },
});
