# To freeze the library into MicroPython, add include("path/to/this/manifest.py") to your own.
package("circuitpython_is31fl")  # noqa: F821 - MicroPython's build tools supply it
