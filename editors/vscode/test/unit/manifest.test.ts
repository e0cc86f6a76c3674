/** The manifest repeats some of the server's facts. These tests keep the two in step. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import manifest from "../../package.json";

const read = (file: string) => readFileSync(`../../${file}`, "utf8");
const { commands, configuration, keybindings, menus } = manifest.contributes;
const defaults = new Map(
  configuration.flatMap(({ properties }) =>
    Object.entries(properties as object).map(([key, value]: [string, { default: unknown }]) => [
      key,
      value.default,
    ]),
  ),
);

test("the extension has the server's version", () => {
  assert.equal(manifest.version, /"(\d[^"]*)"/.exec(read("grammar_ls/version.py"))?.[1]);
});

test("each diagnostic code has a setting, with its severity as the default", () => {
  const entries = read("docs/diagnostics.md").matchAll(/^## ([a-z-]+)\n\n(\w+)/gm);
  assert.deepEqual(
    new Map([...defaults].filter(([key]) => key.startsWith("grammar.severity."))),
    new Map(
      [...entries].map(([, code = "", is]) => [`grammar.severity.${code}`, is?.toLowerCase()]),
    ),
  );
});

test("the server's other settings have their documented defaults", () => {
  const rows = [...read("docs/protocol.md").matchAll(/^\| `(grammar\.\w+)` \| `(\w+)` \|/gm)];
  assert.notEqual(rows.length, 0);
  for (const [, key = "", value] of rows) assert.equal(JSON.stringify(defaults.get(key)), value);
});

test("menus and keys name only declared commands", () => {
  const declared = commands.map(({ command }) => command);
  const used = [...Object.values(menus).flat(), ...keybindings].map(({ command }) => command);
  assert.deepEqual(
    used.filter((command) => !declared.includes(command)),
    [],
  );
});
