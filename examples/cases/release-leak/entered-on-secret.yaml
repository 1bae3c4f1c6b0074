# The alert decides whether the named secret is fetched at all.
format: 1
name: entered-on-secret
domains: {Branch: [Risk], Risk: []}
users:
  clerk: {clearance: Branch}
  analyst: {clearance: Risk}
documents:
  Score: {domain: Risk, type: int}
  Alert: {domain: Risk, type: bool}
start: [Watch]
activities:
  Watch: {domain: Risk, writes: [Alert], next: [Screen]}
  Screen:
    kind: gateway
    domain: Risk
    branches: [{to: Decide, when: Alert}, {to: Fetch, otherwise: true}]
  Fetch: {kind: service, domain: Risk, writes: [Score], next: [Decide]}
  Decide:
    kind: gateway
    domain: Risk
    branches: [{to: Pay, when: Score > 600}, {to: Refuse, otherwise: true}]
  Pay: {domain: Branch}
  Refuse: {domain: Branch}
releases:
  - {at: Decide, to: Branch, of: [Score], why: The branch must know whether to pay.}
