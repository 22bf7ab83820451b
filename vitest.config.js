// No `defineConfig`: vitest is installed in test/, where the root cannot import it.
export default {
  cacheDir: "test/node_modules/.vite",
  define: { BUILD_ID: JSON.stringify("test") },
  test: {
    include: ["test/**/*.test.js"],
    exclude: ["test/e2e/**", "**/node_modules/**"],
    globalSetup: "test/global-setup.js",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
};
