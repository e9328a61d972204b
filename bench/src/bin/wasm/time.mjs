// Usage: node time.mjs TEXT JOB MODULE...
// Prints a checksum and the seconds of one run for each module. As in the other suites, the
// modules take turns, and the figure is the lower quartile.
import { readFileSync } from "node:fs";

const ROUNDS = 16;
const TURN_MS = 4;

const [textFile, job, ...files] = process.argv.slice(2);
const text = readFileSync(textFile);
const modules = files.map((file) => {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)));
  const start = exports.allocate(text.length);
  new Uint8Array(exports.memory.buffer).set(text, start);
  const run = () => exports.run(Number(job), start, text.length) >>> 0;
  return { run, digest: run(), turns: [] };
});
for (let round = 0; round < ROUNDS; round++) {
  for (const { run, turns } of modules) {
    const started = performance.now();
    let runs = 0;
    do {
      run();
      runs++;
    } while (performance.now() - started < TURN_MS);
    turns.push((performance.now() - started) / 1000 / runs);
  }
}
for (const { digest, turns } of modules) {
  console.log(digest, turns.sort((a, b) => a - b)[ROUNDS / 4]);
}
