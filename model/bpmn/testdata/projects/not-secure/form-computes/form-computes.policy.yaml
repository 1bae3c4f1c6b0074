# The form, and not its trusted user, copies salary to a Low variable.
# at: show.form:3
format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, officer: {clearance: High, trusted: true}}
pools: {P: Low}
variables:
  salary: {domain: High, type: int}
  age: {domain: Low, type: int}
  copy: Low
activities:
  Enter: {domain: High, writes: [salary]}
  File: {writes: [age]}
  Show: High
  Tell: {reads: [copy]}
