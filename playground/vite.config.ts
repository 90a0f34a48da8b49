import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses, so that the folder can be served under any path.
  base: "./",
  worker: { format: "es" },
});
