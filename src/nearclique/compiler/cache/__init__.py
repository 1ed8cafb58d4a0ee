"""Keeping compiled code on disk. Nothing here changes that code, so no fingerprint counts it."""
