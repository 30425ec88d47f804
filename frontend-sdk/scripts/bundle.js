import { fileURLToPath } from "node:url";
import { build } from "vite";

/** The whole SDK as an app's bundler would ship it: one minified module with CASL inside and React outside. */
export async function bundle(entries = ["index.ts", "react/index.ts"]) {
  const paths = entries.map((entry) => fileURLToPath(new URL(`../src/${entry}`, import.meta.url)));
  const { output } = await build({
    configFile: false,
    logLevel: "error",
    oxc: { jsx: { development: false } },
    plugins: [
      {
        name: "entry",
        resolveId: (id) => (id === "sdk" ? "\0sdk" : null),
        load: (id) => (id === "\0sdk" ? paths.map((path) => `export * from ${JSON.stringify(path)};`).join("") : null),
      },
    ],
    build: {
      write: false,
      rolldownOptions: { input: "sdk", external: [/^react($|\/)/], preserveEntrySignatures: "strict" },
    },
  });
  return output[0].code;
}
