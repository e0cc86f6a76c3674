// Usage: node scripts/build.mjs [extension] [wheel] [tests]

import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import process from "node:process";
import { build } from "esbuild";

const forNode = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };
const PYTHONS = [["python3"], ["python"], ["python3.11"], ["py", "-3"]];

function python([command, ...first], args, stdio) {
  return spawnSync(command, [...first, ...args], { stdio }).status === 0;
}

const targets = {
  async extension() {
    await build({
      ...forNode,
      entryPoints: ["src/extension.ts"],
      external: ["vscode"],
      minify: true,
      keepNames: true,
      outdir: "dist",
    });
    await build({
      entryPoints: { preview: "webview/main.ts", theme: "webview/theme.css" },
      bundle: true,
      target: "chrome122",
      outdir: "dist",
    });
  },

  wheel() {
    const suits = ["-c", "import pip, sys; sys.exit(sys.version_info < (3, 11))"];
    const found = PYTHONS.find((candidate) => python(candidate, suits, "ignore"));
    if (!found)
      throw new Error("Building the wheel needs Python 3.11 or later, with pip, on PATH.");
    rmSync("dist/wheel", { recursive: true, force: true });
    const args = ["-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir=dist/wheel", "../.."];
    if (!python(found, args, "inherit")) throw new Error("pip could not build the wheel.");
  },

  async tests() {
    rmSync("build", { recursive: true, force: true });
    await build({
      ...forNode,
      entryPoints: ["test/**/*.test.ts", "test/screenshot.ts"],
      packages: "external",
      sourcemap: "inline",
      outbase: "test",
      outdir: "build",
    });
  },
};

for (const name of process.argv.slice(2)) await targets[name]();
