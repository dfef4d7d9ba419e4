"""Strict models of the IS31FL37xx chips, and a runner for a microcontroller's script on a PC."""
