"""Marks programming-language theory coursework, rule by rule."""
