// `npm run screenshot -- [--size 1366x768] [--scale 1] [--dark] FILE.png FRAGMENT ...` photographs dist/.
import { parseArgs } from "node:util";
import { serve } from "../package/server.js";
import { launchChromium, settled } from "./chromium.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    size: { type: "string", default: "1366x768" },
    scale: { type: "string", default: "1" },
    dark: { type: "boolean" },
  },
});
const [width, height] = values.size.split("x").map(Number);
const [server, browser] = await Promise.all([serve(), launchChromium()]);
try {
  for (let index = 0; index < positionals.length; index += 2) {
    const page = await browser.newPage({
      viewport: { width, height },
      deviceScaleFactor: Number(values.scale),
      colorScheme: values.dark ? "dark" : "light",
    });
    page.on("console", (message) => console.log(message.text()));
    page.on("pageerror", (error) => console.error(error));
    await page.goto(`${server.url}#${positionals[index + 1] ?? ""}`);
    await settled(page);
    await page.evaluate("document.fonts.ready");
    await page.screenshot({ path: positionals[index] });
    await page.close();
  }
} finally {
  await browser.close();
  server.close();
}
