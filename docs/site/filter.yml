# Leaves out what every object inherits.
apiRules:
  - exclude: { uidRegex: '^System\.(Object|ValueType)\.' }
