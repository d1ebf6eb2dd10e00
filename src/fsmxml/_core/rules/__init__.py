"""The rules that XSD cannot express. They run on objects, whether read or built."""
