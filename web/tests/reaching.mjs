// A server of the test's own, and a visitor's code that tries to reach it, the page and its storage.

import { createServer } from "node:http";

/** It serves `page` at /, and notes every other request in `reached`. */
export async function serve(page) {
  const reached = [];
  const server = createServer((request, response) => {
    if (request.url !== "/") {
      reached.push(request.url);
    }
    response.writeHead(200, {
      "content-type": "text/html; charset=utf-8",
      "access-control-allow-origin": "*",
    });
    response.end(request.url === "/" ? page : "");
  });
  server.on("upgrade", (request, socket) => {
    reached.push(request.url);
    socket.destroy();
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { address: `http://127.0.0.1:${server.address().port}/`, reached, close };
}

/** A mutation that fails if any way out is open. It changes no grid. */
export function prying(address) {
  return `
const ways = {
  fetch: () => fetch("${address}fetch"),
  request: () => { const request = new XMLHttpRequest(); request.open("GET", "${address}request"); request.send(); },
  socket: () => new WebSocket("${address.replace("http", "ws")}socket"),
  events: () => new EventSource("${address}events"),
  script: () => importScripts("${address}script"),
  worker: () => new Worker("data:text/javascript,fetch('${address}worker')"),
  database: () => indexedDB.open("any"),
  cache: () => caches.keys(),
  storage: () => localStorage.length,
  files: () => navigator.storage.getDirectory(),
  channel: () => new BroadcastChannel("any"),
  page: () => document.title,
  message: () => postMessage("any"),
};
const open = Object.keys(ways).filter((way) => { try { ways[way](); return true; } catch { return false; } });
import("${address}module").catch(() => {});
function mutate(grid) {
  if (open.length > 0) throw new Error("open: " + open);
  return grid;
}`;
}
