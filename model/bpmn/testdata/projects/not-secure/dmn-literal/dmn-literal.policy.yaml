# The literal expression depends on salary.
# at: rules.dmn:5
format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, officer: {clearance: High}}
pools: {P: Low}
variables:
  salary: {domain: High, type: int}
  age: {domain: Low, type: int}
  band: Low
activities:
  Enter: {domain: High, writes: [salary]}
  File: {writes: [age]}
  Classify: High
  Tell: {reads: [band]}
