select period as month, variable, n_target, psi, band
from psi_all(
    '{{ ref("development") }}', '{{ ref("applications") }}',
    include := ['score', 'income', 'debt_to_income', 'utilisation', 'housing'], period := 'month'
)
