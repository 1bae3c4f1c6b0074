# The rules test salary, but the output group depends on age alone.
format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, officer: {clearance: High}}
pools: {P: Low}
variables:
  salary: {domain: High, type: int}
  age: {domain: Low, type: int}
  result: High
  result.group: Low
activities:
  Enter: {domain: High, writes: [salary]}
  File: {writes: [age]}
  Classify: High
  Tell: {reads: [result.group]}
