"""Sphinx settings."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

project = "circuitpython_is31fl"
extensions = ["sphinx.ext.autodoc"]
default_role = "py:obj"
add_module_names = False
autodoc_member_order = "bysource"
autodoc_default_options = {"members": True}
autodoc_mock_imports = ["adafruit_pixelbuf"]
html_show_copyright = False
