import { defineConfig } from "vitest/config";

const built = { globalSetup: "test/support/build-once.ts", testTimeout: 120_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    // The default leaves one core free, which on two cores means one file at a time.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/e2e/**", "test/clients/**", "test/services/**"],
          testTimeout: 120_000,
        },
      },
      { test: { name: "e2e", include: ["test/e2e/**/*.test.ts"], ...built } },
      { test: { name: "services", include: ["test/services/**/*.test.ts"], ...built } },
      {
        test: {
          name: "hosts",
          include: ["test/clients/*.test.ts"],
          ...built,
          globalSetup: [built.globalSetup, "test/clients/install-clients.ts"],
        },
      },
    ],
  },
});
