# Each release names its own secret, and the second is reached by the first one's outcome.
format: 1
name: two-releases
domains: {Branch: [Risk], Risk: []}
users:
  clerk: {clearance: Branch}
  analyst: {clearance: Risk}
documents:
  Rating: {domain: Risk, type: [good, fair, poor]}
  Income: {domain: Risk, type: int}
  Offer: {domain: Branch, type: [small, large]}
start: [Rate]
activities:
  Rate: {domain: Risk, writes: [Rating], next: [Decide]}
  Decide:
    kind: gateway
    domain: Risk
    branches: [{to: Look up, when: Rating == 'good'}, {to: Refuse, otherwise: true}]
  Look up: {kind: service, domain: Risk, writes: [Income], next: [Size]}
  Size: {kind: service, domain: Risk, set: {Offer: if Income > 5000 then 'large' else 'small'}, next: [Pay]}
  Pay: {domain: Branch, reads: [Offer]}
  Refuse: {domain: Branch}
releases:
  - {at: Decide, to: Branch, of: [Rating], why: The branch must know whether to pay.}
  - {at: Size, to: Branch, of: [Income], why: The branch must know how much.}
