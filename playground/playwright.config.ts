import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const PORT = 4179;

export default defineConfig({
  testDir: "tests",
  reporter: "list",
  workers: 1,
  // No test measures time; these only end one that hangs.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  use: {
    // Not at the root, as on most static hosts.
    baseURL: `http://localhost:${PORT}/lexgen/`,
    viewport: { width: 1280, height: 800 },
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: {
      executablePath: process.env.CHROMIUM ?? onPath.find((path) => existsSync(path)),
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
      ],
    },
  },
  webServer: { command: `vite preview --base /lexgen/ --port ${PORT} --strictPort`, port: PORT },
});
