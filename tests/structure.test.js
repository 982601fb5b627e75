// The shape of the crates: modules depend one way, and a type's methods stand in one file.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const crates = fileURLToPath(new URL("../crates", import.meta.url));

/** A file's code without comments, strings and its unit tests. */
const code = (text) =>
  text
    .replace(/r(#*)"[^]*?"\1|'(?:\\.|[^\\'])'|"(?:\\[^]|[^\\"])*"|\/\/.*/g, " ")
    .replace(/#\[cfg\(test\)\]\s*mod \w+ \{[^]*/, "");

/** The paths of a `use` tree, each with the name that it binds. */
function expand(tree) {
  const group = /([\w:]*)\{([^{}]*)\}/;
  let flat = tree.replace(/\s+as\s+/g, "@").replace(/\s/g, "");
  while (group.test(flat)) {
    flat = flat.replace(group, (_, stem, items) =>
      items
        .split(",")
        .filter(Boolean)
        .map((item) => stem + item)
        .join(),
    );
  }
  return flat
    .split(",")
    .filter(Boolean)
    .map((item) => {
      const [path, alias] = item.replace(/::self(?=@|$)/, "").split("@");
      return { path: path.split("::"), name: alias ?? path.split("::").at(-1) };
    });
}

function modulesOf(crate) {
  const folder = join(crates, crate, "src");
  const files = readdirSync(folder, { recursive: true }).filter((file) => /(?<!tests.*)\.rs$/.test(file));
  return new Map(
    files.map((file) => {
      const text = code(readFileSync(join(folder, file), "utf8"));
      const name = ["crate", ...file.replace(/(^lib|^main|[/\\]mod)?\.rs$/, "").split(/[/\\]/)]
        .filter(Boolean)
        .join("::");
      const uses = [...text.matchAll(/(pub(?:\([\w: ]+\))? )?\buse ([^;<]+);/g)].flatMap(([, shared, tree]) =>
        expand(tree).map((use) => ({ ...use, shared })),
      );
      return [name, { uses, body: text.replace(/\buse [^;<]+;/g, "") }];
    }),
  );
}

/** The module that defines what a path names, through any re-exports. Nothing for another crate's. */
function home(modules, from, [first, ...rest]) {
  if (first === undefined) return from;
  if (first === "crate") return home(modules, "crate", rest);
  if (first === "self") return home(modules, from, rest);
  if (first === "super") return home(modules, from.replace(/::\w+$/, ""), rest);
  if (modules.has(`${from}::${first}`)) return home(modules, `${from}::${first}`, rest);
  const use = modules.get(from).uses.find(({ name, path }) => name === first && path[0] !== first);
  if (!use) return from;
  return isLocal(modules, from, use.path) ? home(modules, from, [...use.path, ...rest]) : undefined;
}

const isLocal = (modules, from, [first]) =>
  ["crate", "super", "self"].includes(first) || modules.has(`${from}::${first}`);

function importsOf(modules, from) {
  const { uses, body } = modules.get(from);
  const used = uses.filter(
    ({ name, shared }) => !shared || new RegExp(`\\b${name.replace("*", "")}\\b`).test(body),
  );
  const inline = [...body.matchAll(/(?<![\w:])\w+(?:::\w+)+/g)].map(([path]) => path.split("::"));
  const paths = [...used.map(({ path }) => path).filter((path) => isLocal(modules, from, path)), ...inline];
  return new Set(paths.map((path) => home(modules, from, path)).filter((to) => to && to !== from));
}

/** The shortest circle through a module, if there is one. */
function circleThrough(graph, start) {
  const trails = new Map([[start, [start]]]);
  for (const [module, trail] of trails) {
    if (graph.get(module).has(start)) return [...trail, start].join(" → ").replaceAll("crate::", "");
    for (const next of graph.get(module)) if (!trails.has(next)) trails.set(next, [...trail, next]);
  }
  return undefined;
}

for (const crate of readdirSync(crates)) {
  const modules = modulesOf(crate);

  test(`the modules of ${crate} import no circle`, () => {
    const graph = new Map([...modules.keys()].map((name) => [name, importsOf(modules, name)]));
    assert.deepEqual(
      [...graph.keys()].flatMap((name) => circleThrough(graph, name) ?? []),
      [],
    );
  });

  test(`each type of ${crate} has its methods in its own module`, () => {
    const strays = [...modules].flatMap(([name, { body }]) =>
      [...body.matchAll(/^impl(?:<[^{]*?>)? (\w+)(?:<[^{ ]*(?:, [^{ ]*)*>)? \{/gm)]
        .filter(([, type]) => home(modules, name, [type]) !== name)
        .map(([, type]) => `${type} in ${name}`),
    );
    assert.deepEqual(strays, []);
  });
}

/** The workspace's crates that a crate's code needs, directly or not. */
function dependencies(crate) {
  const manifest = readFileSync(join(crates, crate, "Cargo.toml"), "utf8").split("[dev-dependencies]")[0];
  const direct = [...manifest.matchAll(/^proxlab-(\w+)/gm)].map(([, name]) => name);
  return direct.flatMap((name) => [name, ...dependencies(name)]);
}

for (const [crate, strangers] of Object.entries({
  editor: ["solver", "figures", "engine"],
  documents: ["solver", "messages"],
  analysis: ["messages", "scene"],
})) {
  test(`${crate} knows nothing of ${strangers.join(", ")}`, () => {
    assert.ok(dependencies(crate).includes("problem"));
    assert.deepEqual(
      strangers.filter((other) => dependencies(crate).includes(other)),
      [],
    );
  });
}

test("no two types that the libraries export share a name", () => {
  const libraries = readdirSync(crates).filter((crate) => !["app", "cli"].includes(crate));
  const bodies = libraries.flatMap((crate) => [...modulesOf(crate).values()].map(({ body }) => body));
  const names = bodies.flatMap((body) => body.match(/(?<=^pub (?:struct|enum|trait|type) )\w+/gm) ?? []);
  assert.ok(names.includes("Run"));
  assert.deepEqual(
    names.filter((name, index) => names.indexOf(name) !== index),
    [],
  );
});
