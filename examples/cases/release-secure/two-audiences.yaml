# One service tells the branch a little, and the auditors more. What it logs stays secret.
format: 1
name: two-audiences
domains: {Branch: [Audit], Audit: [Risk], Risk: []}
users:
  clerk: {clearance: Branch}
  auditor: {clearance: Audit}
  analyst: {clearance: Risk}
documents:
  Rating: {domain: Risk, type: [good, fair, poor]}
  Alert: {domain: Risk, type: [none, mild, grave, fraud, terror]}
  Log: {domain: Risk, type: bool}
  Accepted: {domain: Branch, type: bool}
  Flagged: {domain: Audit, type: bool}
start: [Rate]
activities:
  Rate: {domain: Risk, writes: [Rating, Alert], next: [Decide]}
  Decide:
    kind: service
    domain: Risk
    set: {Accepted: Rating == 'good', Flagged: Alert != 'none', Log: Rating == 'fair'}
    next: [Pay, Review, File]
  Pay: {domain: Branch, reads: [Accepted]}
  Review: {domain: Audit, reads: [Flagged]}
  File: {domain: Risk, reads: [Log]}
releases:
  - {at: Decide, to: Branch, of: [Rating], why: The branch must know whether to pay.}
  - {at: Decide, to: Audit, of: [Alert], why: Alerts are reviewed.}
