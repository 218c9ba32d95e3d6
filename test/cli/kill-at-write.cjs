// A preload that kills its process at the KILL_AT-th change that it makes under KILL_UNDER. Data is cut off halfway.
const fs = require("node:fs");

const { KILL_AT, KILL_UNDER } = process.env;
const changes = "writeFile rename link copyFile unlink mkdir rmdir chmod fsync".split(" ");
const descriptors = new Set();
const isWatched = (target) => descriptors.has(target) || String(target).startsWith(KILL_UNDER);
let count = 0;

const open = fs.openSync;
fs.openSync = (path, flags, ...rest) => {
  const descriptor = open(path, flags, ...rest);
  descriptors[flags === "w" && isWatched(path) ? "add" : "delete"](descriptor);
  return descriptor;
};

for (const name of changes.map((change) => `${change}Sync`)) {
  const real = fs[name];
  fs[name] = (target, ...rest) => {
    if (isWatched(target) && ++count === Number(KILL_AT)) {
      if (name === "writeFileSync") real(target, rest[0].slice(0, rest[0].length / 2), ...rest.slice(1));
      process.kill(process.pid, "SIGKILL");
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    }
    return real(target, ...rest);
  };
}
require("node:module").syncBuiltinESMExports();
