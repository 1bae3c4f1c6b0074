# The labels of trial.bpmn and trial-leak.bpmn. The study team must not learn which treatment a
# patient gets. The lanes and the trusted activity are labelled in the diagrams themselves.
format: 1
domains:
  Blinded: [Unblinded]
  Unblinded: []
users:
  investigator: {clearance: Blinded}
  study nurse: {clearance: Blinded}
  pharmacist: {clearance: Unblinded, trusted: true}
  statistician: {clearance: Unblinded}
documents:
  Patient record: Blinded
  Allocation: {domain: Unblinded, type: [drug, placebo]}
  Kit number: {domain: Blinded, type: int}
  Side effects: Blinded
  Outcome: Blinded
separation:
  - [[Release the kit], [Analyse by treatment arm]]
binding:
  - [Enrol the patient, Record the outcome]
