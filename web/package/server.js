// A static file server for the built site.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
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
 * Serves the site until `close` is called.
 * @param {{port?: number, host?: string, folder?: string}} [options] Port 0 is any free one.
 * @returns {Promise<{url: string, close: () => void}>}
 */
export function serve({ port = 0, host = "127.0.0.1", folder = DIST } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const { pathname } = new URL(request.url ?? "/", "http://localhost");
      // Normalizing from the root drops every `..`, so no path leads out of the folder.
      const path = posix.normalize(decodeURIComponent(pathname).replaceAll("\\", "/"));
      const file = join(folder, path.endsWith("/") ? `${path}index.html` : path);
      const content = await readFile(file);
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
      resolve({ url: `http://${host.includes(":") ? `[${host}]` : host}:${address.port}/`, close });
    });
  });
}
