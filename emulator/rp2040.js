// Runs a flash image on an emulated RP2040, for pico.py: node rp2040.js FLASH BOOT_ROM
//
// It runs in slices of emulated time. After each, it reports what the firmware has printed, and
// is told what to type. It also reports each I2C transfer, and each change of an output pin.
const fs = require("fs");
const { GPIOPinState, Simulator, USBCDC } = require("rp2040js");
const { connectController, connectLines } = require("./i2c");
const pipe = require("./pipe");

const NANOS_PER_CYCLE = 8; // 125 MHz
const NANOS_PER_SLICE = 2e6;
const FLASH_START = 0x10000000;
const [SDA, SCL] = [4, 5];
const PAD_INPUT_ENABLE = 0x40;
const ROM_TABLE_POINTER = 0x14;
const [BKPT, BX_LR] = [0xbe00, 0x4770];

const { rp2040: mcu, clock } = new Simulator();
const ask = (event, details) => pipe.ask({ event, seconds: clock.nanos / 1e9, ...details });

/** Makes the flash writable. rp2040js has no flash chip, so we replace two boot ROM functions. */
function emulateFlashWrites() {
  const replacements = {
    RE: (offset, count) => mcu.flash.fill(0xff, offset, offset + count), // flash_range_erase
    RP: (offset, source, count) => { // flash_range_program
      for (let i = 0; i < count; i++) mcu.flash[offset + i] &= mcu.readUint8(source + i);
    },
  };
  const rom = new Uint16Array(mcu.bootrom.buffer);
  const atBreakpoint = {};
  // Each entry of the ROM's table has a function's two letters, and then its address.
  for (let entry = rom[ROM_TABLE_POINTER / 2] / 2; rom[entry]; entry += 2) {
    const replacement = replacements[String.fromCharCode(rom[entry] & 0xff, rom[entry] >> 8)];
    if (replacement) {
      const address = rom[entry + 1] & ~1;
      rom.set([BKPT, BX_LR], address / 2);
      atBreakpoint[address] = replacement;
    }
  }
  mcu.onBreak = () => atBreakpoint[mcu.core.PC - 2]?.(...mcu.core.registers);
}

/** Releases the BOOTSEL button. CircuitPython 10 waits for that when it starts. */
function releaseBootsel() {
  const chipSelect = mcu.qspi[1];
  chipSelect.padValue |= PAD_INPUT_ENABLE;
  chipSelect.setInputValue(true);
}

function connectPins() {
  connectController(mcu.i2c[0], ask);
  connectLines(mcu.gpio[SDA], mcu.gpio[SCL], ask);
  for (const pin of mcu.gpio.filter(({ index }) => index !== SDA && index !== SCL)) {
    pin.addListener((state) => {
      // With nothing wired to it, a pin reads what it drives, or else what it is pulled to.
      const high = state === GPIOPinState.High || state === GPIOPinState.InputPullUp;
      if (high !== pin.rawInputValue) pin.setInputValue(high);
      if (pin.outputEnable) ask("pin", { number: pin.index, high: state === GPIOPinState.High });
    });
  }
}

function run() {
  const serial = new USBCDC(mcu.usbCtrl);
  let [printed, typed, connected] = [[], [], false];
  serial.onSerialData = (bytes) => printed.push(...bytes);
  serial.onDeviceConnected = () => (connected = true);

  // CircuitPython spins for a second before it starts USB, so the clock is hurried until then.
  let nanosPerCycle = 50 * NANOS_PER_CYCLE;
  const { onUSBEnabled } = mcu.usbCtrl;
  mcu.usbCtrl.onUSBEnabled = () => {
    nanosPerCycle = NANOS_PER_CYCLE;
    onUSBEnabled();
  };

  const { core } = mcu;
  core.PC = FLASH_START;
  for (;;) {
    typed.push(...ask("serial", { printed }));
    printed = [];
    while (connected && typed.length && !serial.txFIFO.full) serial.sendSerialByte(typed.shift());
    const end = clock.nanos + NANOS_PER_SLICE;
    while (clock.nanos < end) {
      if (core.waiting) clock.tick(Math.min(clock.nanosToNextAlarm || Infinity, NANOS_PER_SLICE));
      else clock.tick(core.executeInstruction() * nanosPerCycle);
    }
  }
}

const [flashPath, bootRomPath] = process.argv.slice(2);
// rp2040js logs each register that it does not emulate, and standard output is the pipe.
mcu.logger = { debug() {}, info() {}, warn() {}, error: (...words) => console.error(...words) };
mcu.loadBootrom(new Uint32Array(new Uint8Array(fs.readFileSync(bootRomPath)).buffer));
mcu.flash.set(fs.readFileSync(flashPath));
emulateFlashWrites();
releaseBootsel();
connectPins();
run();
