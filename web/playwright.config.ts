import { defineConfig } from "@playwright/test";

import { LAUNCH_OPTIONS } from "./chromium.mjs";

export default defineConfig({
  testDir: "tests",
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 2,
  fullyParallel: true,
  reporter: "list",
  use: { viewport: { width: 1440, height: 900 }, launchOptions: LAUNCH_OPTIONS },
});
