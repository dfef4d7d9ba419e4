"""Connects the displays that a script builds to chip models."""
