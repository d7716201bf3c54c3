-- Each row is a failure. An index that could not be computed does not pass.
select month, variable, psi
from {{ ref("monthly_psi") }}
where psi is null or psi > {{ var("psi_limit") }}
