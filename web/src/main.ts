import "../styles/index.css";
import init, { openPage } from "../../build/wasm/proxlab.js";
import moduleUrl from "../../build/wasm/proxlab_bg.wasm?url";

document.body.append(Object.assign(document.createElement("canvas"), { id: "plane", height: 300 }));
await init({ module_or_path: moduleUrl });
openPage();
document.getElementById("page")?.setAttribute("data-state", "settled");
