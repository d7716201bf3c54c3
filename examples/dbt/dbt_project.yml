name: credit_risk
profile: credit_risk

vars:
  fixtures: ../../fixtures
  psi_limit: 0.25
  # The example portfolio drifts late in the year. Move this on to 2025-12-01 to see the test fail.
  reporting_month: "2025-03-01"

models:
  credit_risk:
    +materialized: table

flags:
  send_anonymous_usage_stats: false
