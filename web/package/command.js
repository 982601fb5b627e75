#!/usr/bin/env node
// The package's command: serves the page on this machine.
import { parseArgs } from "node:util";
import { serve } from "./server.js";

const USUAL_PORT = 8350;
const USAGE = `Serves the proxlab page.

usage: proxlab [--port N] [--host ADDRESS]

  --port N        ${USUAL_PORT} by default, or any free port if that is taken
  --host ADDRESS  127.0.0.1 by default; 0.0.0.0 lets the room in`;

async function start() {
  const { port, host, help } = parseArgs({
    args: process.argv.slice(2),
    options: { port: { type: "string" }, host: { type: "string" }, help: { type: "boolean", short: "h" } },
  }).values;
  if (help) return USAGE;
  const { url, otherUrls } = await (port === undefined
    ? serve({ port: USUAL_PORT, host }).catch(() => serve({ host }))
    : serve({ port: Number(port), host }));
  return `proxlab is at ${url} (Ctrl+C stops it)${otherUrls.map((other) => `\n   and at ${other}`).join("")}`;
}

try {
  console.log(await start());
} catch (error) {
  console.error(`${error instanceof Error ? error.message : String(error)}\n\n${USAGE}`);
  process.exitCode = 2;
}
