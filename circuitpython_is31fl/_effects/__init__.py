"""The drawing that works from numbers, or from what is there already."""
