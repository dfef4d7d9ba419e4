"""The canvas, the chip and the bus, which every display is built on."""
