# Camunda 8 hands the callee all variables, and its form shows salary.
# at: show.form:3
format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, officer: {clearance: High}}
pools: {P: Low, Q: Low}
variables:
  salary: {domain: High, type: int}
  age: {domain: Low, type: int}
activities:
  Enter: {domain: High, writes: [salary]}
  File: {writes: [age]}
  Call: High
