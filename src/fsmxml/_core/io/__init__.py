"""Input and output: bytes, FSM XML in both spellings, ``load``, ``dump`` and ``validate``."""
