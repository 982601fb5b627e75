// `npm start [-- --quick] [-- --port N]` builds the site, then serves it.
await import("./build.js");
process.argv = process.argv.filter((argument) => argument !== "--quick");
await import("../package/command.js");
