// npm runs this to pack the project or to install it from git, where it must be built, and also on
// `npm install` in the checkout itself, where nobody asked for a build.
import { resolve } from "node:path";
import { root } from "./shell.js";

const { INIT_CWD = "", npm_command: command, npm_config_ignore_scripts: ignored } = process.env;
const installingHere = resolve(INIT_CWD) === resolve(root) && ["install", "ci"].includes(command ?? "");
// npm 10 runs this script even when told to ignore scripts.
if (!installingHere && ignored !== "true") await import("./build.js");
