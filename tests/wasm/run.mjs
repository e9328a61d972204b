// Runs a test program of wasm32-unknown-unknown. A test that fails is a trap, which ends Node.js with an error.
import { readFileSync } from "node:fs";

const host = {
  print(start, len) {
    console.log(Buffer.from(instance.exports.memory.buffer, start, len).toString());
  },
};
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host });
instance.exports.report_panics();
process.exitCode = instance.exports.main(0, 0);
console.log(`test result: ${process.exitCode ? "FAILED" : "ok"}`);
