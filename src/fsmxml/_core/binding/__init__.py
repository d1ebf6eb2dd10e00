"""What the generated reader, writer and checker run on. Nothing here names an element."""
