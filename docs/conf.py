"""Sphinx settings."""

import sys
from pathlib import Path

sys.dont_write_bytecode = True  # In a clone, circup would copy the caches onto a microcontroller.
sys.path[:0] = str(Path(__file__).parent), str(Path(__file__).parent.parent)

project = "circuitpython_is31fl"
extensions = ["sphinx.ext.autodoc", "api_reference"]
default_role = "py:obj"
add_module_names = False
toc_object_entries = False

autodoc_member_order = "bysource"
autodoc_default_options = {"members": True}
autodoc_typehints = "none"  # The annotations use private names, which mean nothing to a reader.

html_theme = "sphinx_rtd_theme"
html_title = project
html_use_index = False
html_show_copyright = False
html_static_path = ["_static"]
html_css_files = ["narrow_tables.css"]
