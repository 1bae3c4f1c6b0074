# Two services fetch secrets, which steer hidden work only. A third computes from public data, and fetches nothing.
format: 1
name: fetched-and-kept
domains: {Branch: [Risk], Risk: []}
users: {clerk: {clearance: Branch}, analyst: {clearance: Risk}}
documents:
  Request: {domain: Branch}
  Record: {domain: Risk}
  Score: {domain: Risk, type: int}
  Urgent: {domain: Risk, type: bool}
start: [Apply]
activities:
  Apply: {domain: Branch, writes: [Request], next: [Order]}
  Order: {kind: service, domain: Branch, reads: [Request], writes: [Record], next: [Rate]}
  Rate: {kind: service, domain: Risk, reads: [Record], writes: [Score], next: [Screen]}
  Screen:
    kind: gateway
    domain: Risk
    branches: [{to: Review, when: Score < 600}, {to: Sort, otherwise: true}]
  Review: {domain: Risk, reads: [Score], next: [Sort]}
  Sort: {kind: service, domain: Risk, set: {Urgent: "unknown('is urgent', Request)"}, next: [Route]}
  Route:
    kind: gateway
    domain: Risk
    branches: [{to: Call, when: Urgent}, {to: Write, otherwise: true}]
  Call: {domain: Branch}
  Write: {domain: Branch}
