# For a high salary two rules of a unique table match, and the process never reaches Tell.
# at: rules.dmn:5
format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, officer: {clearance: High}}
pools: {P: Low}
variables:
  salary: {domain: High, type: int}
  age: {domain: Low, type: int}
  band: High
activities:
  Enter: {domain: High, writes: [salary]}
  File: {writes: [age]}
  Classify: High
