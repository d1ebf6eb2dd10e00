- id: fsmxml-validate
  name: validate FSM XML
  description: Checks files against every rule of FSM XML. With --fix, mends them too.
  entry: fsmxml validate --skip-foreign
  language: python
  files: (?i)\.(fsm)?xml(\.gz)?$
- id: fsmxml-format
  name: format FSM XML
  description: Rewrites FSM XML files in place, and mends what only draws a warning.
  entry: fsmxml format --skip-foreign
  language: python
  files: (?i)\.(fsm)?xml(\.gz)?$
