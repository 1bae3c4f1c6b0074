# Whether the Low process of the other file is called depends on salary.
format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, officer: {clearance: High}}
pools: {P: Low, Q: Low, R: High}
variables:
  salary: {domain: High, type: int}
  age: {domain: Low, type: int}
activities:
  Enter: {domain: High, writes: [salary]}
  File: {writes: [age]}
  Call: High
