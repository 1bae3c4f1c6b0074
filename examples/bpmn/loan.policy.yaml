# The labels of loan.bpmn and loan-leak.bpmn. The branch and the applicant learn the decision, but
# neither the credit report nor whether fraud was suspected.
format: 1
domains:
  Customer: [Branch]
  Branch: [Risk]
  Risk: []
users:
  adviser: {clearance: Branch}
  analyst: {clearance: Risk}
  credit officer: {clearance: Risk, trusted: true}
pools:
  Applicant: Customer
lanes:
  Branch: Branch
  Credit risk: Risk
documents:
  Application: Customer
  Credit bureau: Risk
  Credit report: Risk
  Fraud alert: {domain: Risk, type: bool}
  Decision: {domain: Customer, type: [approved, declined]}
activities:
  Decide on the loan: {trusted: true}
messages:
  Application: {carries: [Application]}
  Offer: {carries: [Decision]}
  Refusal: {carries: [Decision]}
separation:
  - [[Assess the risk], [Decide on the loan]]
