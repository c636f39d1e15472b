import { defineConfig } from "@playwright/test";

import { launchOptions } from "./tools/surroundings.ts";

export default defineConfig({
  testDir: "tests",
  // An unoptimised module on a busy machine must pass too.
  timeout: 300_000,
  expect: { timeout: 60_000 },
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  use: { launchOptions: launchOptions(), viewport: { width: 1366, height: 850 }, actionTimeout: 60_000 },
});
