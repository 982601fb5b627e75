// Finds the browsers that tests, benchmarks and screenshots drive, and fetches a Chromium where there is none.
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { hasApt, install, mayInstall, unpack } from "./debian.js";
import { ask, attempt, findProgram, root, Stop } from "./shell.js";

const PLAYWRIGHT = join(root, "node_modules/playwright-core");
const UNPACKED = join(root, "build/chromium");
const DEBIAN = ["chromium", "chromium-common", "fonts-dejavu-core"];

/** @typedef {{path: string, origin: string, env?: NodeJS.ProcessEnv}} Browser */

/**
 * Where Windows' installers put a program, none of which is on PATH.
 * @param {string[]} programs
 */
function onWindows(...programs) {
  const folders = ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].flatMap(
    (it) => process.env[it] ?? [],
  );
  return programs.flatMap((program) => folders.map((folder) => join(folder, program)));
}

/** @param {string[]} names */
const onMac = (...names) => names.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);

export function findFirefox() {
  const names = ["firefox-esr", "firefox", ...onMac("Firefox"), ...onWindows("Mozilla Firefox/firefox")];
  return process.env.PROXLAB_FIREFOX || findProgram(names);
}

/** @returns {Browser | undefined} */
function machineChromium() {
  const names = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "microsoft-edge",
    ...onMac("Google Chrome", "Chromium", "Microsoft Edge"),
    ...onWindows(
      "Google/Chrome/Application/chrome",
      "Chromium/Application/chrome",
      "Microsoft/Edge/Application/msedge",
    ),
  ];
  const path = process.env.PROXLAB_CHROMIUM || findProgram(names);
  return path ? { path, origin: "the machine's own" } : undefined;
}

/** @returns {Browser | undefined} */
function playwrightChromium() {
  const script = "console.log(require(process.argv[1]).chromium.executablePath())";
  const path = ask(process.execPath, ["-e", script, PLAYWRIGHT]);
  // The download lacks the system's libraries, so on a bare Linux it may be there and not start.
  const starts = path && existsSync(path) && (process.platform !== "linux" || ask(path, ["--version"]));
  return starts ? { path, origin: "Playwright's download" } : undefined;
}

/** @returns {Browser | undefined} */
function unpackedChromium() {
  const [path, libraries] = ["usr/lib/chromium/chromium", "usr/lib"].map((it) => join(UNPACKED, it));
  if (!existsSync(path)) return undefined;
  const folders = ["usr/lib", "lib"]
    .map((it) => join(UNPACKED, it))
    .filter(existsSync)
    .flatMap((parent) => readdirSync(parent).map((name) => join(parent, name)))
    .filter((folder) => folder.includes("-linux-"))
    .flatMap((folder) => [folder, join(folder, "pulseaudio")]);
  const env = {
    LD_LIBRARY_PATH: [...folders, libraries].join(delimiter),
    FONTCONFIG_FILE: join(UNPACKED, "fonts.conf"),
  };
  return ask(path, ["--version"], { env }) ? { path, env, origin: "Debian's, unpacked" } : undefined;
}

function unpackChromium() {
  rmSync(UNPACKED, { recursive: true, force: true });
  const failure = unpack(DEBIAN, UNPACKED);
  if (failure) return failure;
  const fonts = `<include ignore_missing="yes">/etc/fonts/fonts.conf</include>
    <dir prefix="relative">usr/share/fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>`;
  writeFileSync(join(UNPACKED, "fonts.conf"), `<fontconfig>${fonts}</fontconfig>\n`);
  return undefined;
}

/** The ways to get a Chromium, in the order tried. Each is announced, and may fail. */
const SOURCES = [
  {
    applies: () => true,
    says: "Fetching Playwright's own Chromium.",
    fetch: () =>
      attempt(process.execPath, [join(PLAYWRIGHT, "cli.js"), "install", "--no-shell", "chromium"], {
        minutes: 15,
      }),
  },
  {
    applies: mayInstall,
    says: "Installing Debian's chromium on this system. That removes nothing from it.",
    fetch: () => install(DEBIAN),
  },
  { applies: hasApt, says: "Unpacking Debian's chromium under build/.", fetch: unpackChromium },
];

const findChromium = () => machineChromium() ?? unpackedChromium() ?? playwrightChromium();

/** @returns {Browser} */
export function obtainChromium() {
  let browser = findChromium();
  for (const { applies, says, fetch } of SOURCES) {
    if (browser || !applies()) continue;
    console.log(`\nNo Chrome, Chromium or Edge was found. ${says}`);
    const failure = fetch();
    if (failure) console.log(failure);
    browser = findChromium();
  }
  if (browser) return browser;
  throw new Stop(
    "The tests need Chrome, Chromium or Edge, and none could be fetched. Install one, or set PROXLAB_CHROMIUM to its path.",
  );
}
