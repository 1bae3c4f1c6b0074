# hiring.yaml with one change: the gateway T11a is in Med and reads the medical report itself.
# No report is ever sent to HR, but HR sees whether a contract or a new candidate comes next.
format: 1
name: Hiring, decided on the report
domains:
  HR: [Med]
  Med: []
users:
  recruiter: {clearance: HR}
  manager: {clearance: HR}
  officer1: {clearance: Med, trusted: true}
  officer2: {clearance: Med, trusted: true}
documents:
  JobDescription: {domain: HR}
  CVs: {domain: HR}
  Shortlist: {domain: HR}
  Candidate: {domain: HR}
  InterviewNotes: {domain: HR}
  MedReport1: {domain: Med}
  MedReport2: {domain: Med}
  Statement1: {domain: HR, type: bool}
  Statement2: {domain: HR, type: bool}
  Contract: {domain: HR}
start: [T1]
activities:
  T1: {name: Advertise the position, domain: HR, writes: [JobDescription], next: [T2]}
  T2: {name: Collect applications, domain: HR, reads: [JobDescription], writes: [CVs], next: [T3]}
  T3: {name: Draw up a shortlist, domain: HR, reads: [CVs], writes: [Shortlist], next: [T4]}
  T4: {name: Select a candidate, domain: HR, reads: [Shortlist], writes: [Candidate], next: [T5]}
  T5: {name: Interview, domain: HR, reads: [Candidate, CVs], writes: [InterviewNotes], next: [T6]}
  T6: {name: First examination, domain: Med, reads: [Candidate], writes: [MedReport1], next: [T7]}
  T7: {name: Complete the first report, domain: Med, reads: [MedReport1], writes: [MedReport1], next: [T8]}
  T8: {name: First statement, domain: Med, trusted: true, reads: [MedReport1], writes: [Statement1], next: [T9]}
  T9: {name: Second examination, domain: Med, reads: [Candidate], writes: [MedReport2], next: [T10]}
  T10: {name: Complete the second report, domain: Med, reads: [MedReport2], writes: [MedReport2], next: [T11]}
  T11: {name: Second statement, domain: Med, trusted: true, reads: [MedReport2], writes: [Statement2], next: [T11a]}
  T11a:
    name: Fit for the job?
    kind: gateway
    domain: Med
    branches:
      - {to: T12, when: MedReport1 == 'fit'}
      - {to: T4, otherwise: true}
  T12: {name: Dispatch the contract, domain: HR, reads: [Candidate, InterviewNotes], writes: [Contract]}
separation:
  - [[T6, T7, T8], [T9, T10, T11]]
