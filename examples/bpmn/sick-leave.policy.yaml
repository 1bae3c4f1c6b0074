# The team learns how long an employee is away and what duties they can take, never the illness.
format: 1
strict: true

domains:
  Team: [Health]
  Health: []

users:
  manager: {clearance: Team}
  physician: {clearance: Health, trusted: true}

lanes:
  Team: Team
  Occupational health: Health

variables:
  illness: Health
  duties: Team

activities:
  Assess the employee: {trusted: true}
