# For Low, Decide opens a secret region. High has the views of the paper.
format: 1
name: probe
domains: {Low: [High], High: []}
users:
  clerk: {clearance: Low}
  doctor: {clearance: High}
documents:
  Report: {domain: High, type: [fit, unfit]}
start: [Examine]
activities:
  Examine: {domain: High, writes: [Report], next: [Decide]}
  Decide:
    kind: gateway
    domain: High
    branches: [{to: Retest, when: Report == 'unfit'}, {to: Sign, otherwise: true}]
  Retest: {kind: service, domain: High, next: [Review]}
  Review: {kind: service, domain: High, next: [Discuss]}
  Discuss: {kind: service, domain: High, next: [Confirm]}
  Confirm: {domain: High, next: [Sign]}
  Sign: {domain: High, next: [File]}
  File: {domain: Low}
