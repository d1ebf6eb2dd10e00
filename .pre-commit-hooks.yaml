- id: fsmxml-validate
  name: validate FSM XML
  description: Checks files against every rule of FSM XML.
  entry: fsmxml validate
  language: python
  files: \.(fsm)?xml(\.gz)?$
- id: fsmxml-format
  name: format FSM XML
  description: Rewrites FSM XML files in place, and mends what only draws a warning.
  entry: fsmxml format
  language: python
  files: \.(fsm)?xml(\.gz)?$
