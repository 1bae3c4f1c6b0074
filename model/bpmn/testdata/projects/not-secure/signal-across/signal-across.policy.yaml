# The signal starts a Low process of another file, only for a high salary.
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
  G: High
  Throw: High
  P.End: High
