credit_risk:
  target: local
  outputs:
    local:
      type: duckdb
      path: credit_risk.duckdb
      threads: 2
      plugins:
        - module: duckrisk.dbt
          config:
            # true stores the macros in the file, so that views over them work in BI tools too.
            install: "{{ env_var('DUCKRISK_INSTALL', 'false') }}"
