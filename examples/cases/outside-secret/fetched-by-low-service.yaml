# The branch's own service orders the score. What comes back is a secret all the same.
format: 1
name: fetched-by-low-service
domains: {Branch: [Risk], Risk: []}
users: {clerk: {clearance: Branch}}
documents:
  Score: {domain: Risk, type: int}
start: [Order]
activities:
  Order: {kind: service, domain: Branch, writes: [Score], next: [Decide]}
  Decide:
    kind: gateway
    domain: Risk
    branches: [{to: Pay, when: Score > 600}, {to: Refuse, otherwise: true}]
  Pay: {domain: Branch}
  Refuse: {domain: Branch}
