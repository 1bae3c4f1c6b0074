# Both files draw the store Payroll, which a Low task of the other reads.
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
  Keep: {domain: High, reads: [salary]}
documents: {Payroll: High}
