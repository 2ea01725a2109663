// The licence notices of the crates that go into the WebAssembly.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const TARGET = "wasm32-unknown-unknown";

/** @param {string} command */
const cargo = (command) =>
  execFileSync("cargo", command.split(" "), { encoding: "utf8", maxBuffer: 1 << 26 });

/**
 * Where a crate offers MIT among its licences, that is the one taken.
 * @param {string} folder
 */
function notice(folder) {
  const files = readdirSync(folder).filter((name) => /^(licen[cs]e|copying)/i.test(name));
  const mit = files.filter((name) => /mit/i.test(name));
  return (mit.length > 0 ? mit : files).map((name) => readFileSync(join(folder, name), "utf8")).join("\n");
}

/** Each notice, under the names of the crates that have it. */
export function crateCredits() {
  const linked = cargo(
    `tree --target ${TARGET} --edges normal,no-proc-macro --prefix none --format {p}`,
  ).split("\n");
  /** @type {{ name: string, version: string, license: string, manifest_path: string }[]} */
  const packages = JSON.parse(cargo(`metadata --format-version 1 --filter-platform ${TARGET}`)).packages;
  // The project's own crates are listed with their paths, so they don't match.
  const crates = packages.filter(({ name, version }) => linked.includes(`${name} v${version}`));
  /** @type {Map<string, string[]>} */
  const names = new Map();
  for (const { name, license, manifest_path } of crates) {
    const text = notice(dirname(manifest_path)) || `Licensed under ${license}.\n`;
    names.set(text, [...(names.get(text) ?? []), name]);
  }
  return [...names].map(([text, sharing]) => `==== ${sharing.join(", ")}\n\n${text}`);
}
