// A static file server for the built site.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { networkInterfaces } from "node:os";
import { extname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";

const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * The names under which a listener on `host` is reached, the likeliest first. No browser on another
 * device can open "every address", and a link that is shared from the page is the page's own address.
 * @param {string} host
 * @param {ReturnType<typeof networkInterfaces>} [interfaces]
 * @returns {string[]}
 */
export function reachableHosts(host, interfaces = networkInterfaces()) {
  if (!["0.0.0.0", "::"].includes(host)) return [host.includes(":") ? `[${host}]` : host];
  /** @param {string} name */
  const isVirtual = (name) => Number(/^(docker|br-|veth|virbr|vmnet|vbox|vEthernet|u?tun)/.test(name));
  const outward = Object.entries(interfaces)
    .toSorted(([a], [b]) => isVirtual(a) - isVirtual(b))
    .flatMap(([, addresses]) => addresses ?? [])
    .filter(
      ({ family, internal, address }) => family === "IPv4" && !internal && !address.startsWith("169.254."),
    );
  return outward.length > 0 ? outward.map(({ address }) => address) : ["127.0.0.1"];
}

/**
 * Serves the site until `close` is called.
 * @param {{port?: number, host?: string, folder?: string}} [options] Port 0 is any free one.
 * @returns {Promise<{url: string, otherUrls: string[], close: () => void}>}
 */
export function serve({ port = 0, host = "127.0.0.1", folder = DIST } = {}) {
  /** Where others reach this server, if they can. */
  let outwardUrl = "";
  const server = createServer(async (request, response) => {
    try {
      const { pathname } = new URL(request.url ?? "/", "http://localhost");
      // Normalizing from the root drops every `..`, so no path leads out of the folder.
      const path = posix.normalize(decodeURIComponent(pathname).replaceAll("\\", "/"));
      const file = join(folder, path.endsWith("/") ? `${path}index.html` : path);
      const bytes = await readFile(file);
      // A lecturer who opens localhost must still hand the room a link that works there.
      const content =
        outwardUrl && extname(file) === ".html"
          ? bytes.toString().replace("<title>", `<meta name="outward-url" content="${outwardUrl}"><title>`)
          : bytes;
      response
        .writeHead(200, { "Content-Type": TYPES[extname(file)] ?? "application/octet-stream" })
        .end(content);
    } catch {
      response.writeHead(404, { "Content-Type": TYPES[".txt"] }).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, host, () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      const close = () => void server.close().closeAllConnections();
      const [url, ...otherUrls] = reachableHosts(host).map((name) => `http://${name}:${address.port}/`);
      if (host === "0.0.0.0" || host === "::") outwardUrl = url;
      resolve({ url, otherUrls, close });
    });
  });
}
