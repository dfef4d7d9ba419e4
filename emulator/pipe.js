// Exchanges lines of JSON with pico.py. The calls block, so emulated time stands still meanwhile.
const fs = require("fs");

const [STDIN, STDOUT] = [0, 1];
const chunk = Buffer.alloc(1 << 16);

/** Returns the next message. Exits if Python has closed the pipe. */
function receive() {
  let line = "";
  while (!line.endsWith("\n")) {
    const count = fs.readSync(STDIN, chunk);
    if (count === 0) process.exit(0);
    line += chunk.toString("latin1", 0, count);
  }
  return JSON.parse(line);
}

/** Sends a message, and returns the answer. */
function ask(message) {
  fs.writeFileSync(STDOUT, JSON.stringify(message) + "\n");
  return receive();
}

module.exports = { ask };
