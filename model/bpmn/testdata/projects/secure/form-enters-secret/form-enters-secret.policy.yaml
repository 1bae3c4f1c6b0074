# A clerk enters a secret that has no value before.
format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, officer: {clearance: High}}
pools: {P: Low}
variables:
  salary: {domain: High, type: int}
  age: {domain: Low, type: int}
  illness: High
activities:
  Enter: {domain: High, writes: [salary]}
  File: {writes: [age]}
