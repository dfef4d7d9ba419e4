"""Strict models of the IS31FL37xx chips, and a runner that shows a board's script on a PC."""
