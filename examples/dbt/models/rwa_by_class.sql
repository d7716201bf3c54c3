select segment as asset_class, n, ead, rwa, capital, risk_weight
from rwa_summary('{{ ref("exposures") }}', regime := 'basel3', segment := 'asset_class')
