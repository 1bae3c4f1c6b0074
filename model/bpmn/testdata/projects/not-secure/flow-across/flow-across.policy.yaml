# A third file draws the pool, and the message flow that tells of a high salary.
format: 1
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}, officer: {clearance: High}}
pools: {P: Low, Office: Low}
variables:
  salary: {domain: High, type: int}
  age: {domain: Low, type: int}
activities:
  Enter: {domain: High, writes: [salary]}
  File: {writes: [age]}
  G: High
  Throw: High
  P.End: High
