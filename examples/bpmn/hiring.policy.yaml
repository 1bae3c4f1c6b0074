# The labels of hiring.bpmn, which is the process of ../hiring.yaml.
format: 1
domains:
  HR: [Med]
  Med: []
users:
  recruiter: {clearance: HR}
  manager: {clearance: HR}
  officer1: {clearance: Med, trusted: true}
  officer2: {clearance: Med, trusted: true}
lanes:
  Human resources: HR
  Medical department: Med
documents:
  JobDescription: HR
  CVs: HR
  Shortlist: HR
  Candidate: HR
  InterviewNotes: HR
  MedReport1: Med
  MedReport2: Med
  Statement1: {domain: HR, type: bool}
  Statement2: {domain: HR, type: bool}
  Contract: HR
activities:
  First statement: {trusted: true}
  Second statement: {trusted: true}
separation:
  - [[T6, T7, T8], [T9, T10, T11]]
