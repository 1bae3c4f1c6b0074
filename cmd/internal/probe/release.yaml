format: 1
name: release
domains: {Low: [High], High: []}
users: {clerk: {clearance: Low}}
documents:
  Score: {domain: High, type: int}
  Accepted: {domain: Low, type: bool}
start: [Rate]
activities:
  Rate: {kind: service, domain: High, writes: [Score], set: {Accepted: Score > 5}, next: [Decide]}
  Decide: {kind: gateway, domain: High, branches: [{to: Pay, when: Score > 7}]}
  Pay: {domain: Low, reads: [Accepted]}
releases:
  - {at: [Rate, Decide], to: Low, of: [Score], why: The clerk must know whether to pay.}
