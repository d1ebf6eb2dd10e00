"""What a value type means: semirings, alphabets and words."""
