"""Bytes in and out: encodings, gzip, lines and safe writes."""
