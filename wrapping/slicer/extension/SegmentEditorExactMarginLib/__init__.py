"""Slicer loads the effect from its file by itself."""
