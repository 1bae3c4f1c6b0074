# The gateway tests what is computed from the rating alone, so the release names only that.
format: 1
name: derived-needs-no-name
domains: {Branch: [Risk], Risk: []}
users:
  clerk: {clearance: Branch}
documents:
  Rating: {domain: Risk, type: [good, fair, poor]}
  Sound: {domain: Risk, type: bool}
start: [Fetch]
activities:
  Fetch: {kind: service, domain: Risk, writes: [Rating], next: [Assess]}
  Assess: {kind: service, domain: Risk, set: {Sound: Rating == 'good'}, next: [Decide]}
  Decide:
    kind: gateway
    domain: Risk
    branches: [{to: Pay, when: Sound}, {to: Refuse, otherwise: true}]
  Pay: {domain: Branch}
  Refuse: {domain: Branch}
releases:
  - {at: Decide, to: Branch, of: [Rating], why: The branch must know whether to pay.}
