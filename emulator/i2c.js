// Passes the Pico's I2C transfers to Python, where the models are.
const { I2CMode } = require("rp2040js");

const ADDRESS_BITS = 7;
const NOBODY_DRIVES_SDA = 0xff;

/**
 * Connects one of the RP2040's I2C controllers.
 *
 * A model takes a write whole. So if the model stops listening part of the way through, the
 * firmware sees the missing acknowledgement only at the last byte.
 */
function connectController(controller, ask) {
  let address, written, firstByte;

  function finishWrite() {
    const data = written;
    written = null;
    return !data || ask("write", { address, data });
  }

  controller.onConnect = (target, mode) => {
    const acknowledged = finishWrite(); // A repeated start ends the write before it.
    address = target;
    if (!acknowledged) {
      controller.completeConnect(false);
    } else if (mode === I2CMode.Read) {
      firstByte = ask("read", { address, first: true });
      controller.completeConnect(firstByte !== null);
    } else {
      const present = ask("present", { address });
      written = present ? [] : null;
      controller.completeConnect(present);
    }
  };
  controller.onWriteByte = (value) => {
    written.push(value);
    controller.completeWrite(!controller.stop || finishWrite());
  };
  controller.onReadByte = () => {
    const value = firstByte ?? ask("read", { address, first: false }) ?? NOBODY_DRIVES_SDA;
    firstByte = null;
    controller.completeRead(value);
  };
}

/**
 * Pulls two pins up, and answers the empty writes that are bit-banged on them.
 *
 * The controller cannot send an empty write, so both firmwares probe an address in this way.
 */
function connectLines(sdaPin, sclPin, ask) {
  const levelOf = (pin) => !pin.outputEnable || pin.outputValue;
  let [sda, scl] = [true, true];
  let bits = null; // those since the last start condition
  let acknowledging = false;

  function update() {
    const [wasSda, wasScl] = [sda, scl];
    [sda, scl] = [levelOf(sdaPin), levelOf(sclPin)];
    if (scl && wasScl && wasSda && !sda) {
      bits = "";
    } else if (bits !== null && scl && !wasScl) {
      bits += Number(sda);
    } else if (bits !== null && wasScl && !scl) {
      const address = parseInt(bits.slice(0, ADDRESS_BITS), 2);
      acknowledging = bits.length === ADDRESS_BITS + 1 && ask("write", { address, data: [] });
    }
    sdaPin.setInputValue(sda && !acknowledging);
    sclPin.setInputValue(scl);
  }

  sdaPin.addListener(update);
  sclPin.addListener(update);
  update();
}

module.exports = { connectController, connectLines };
