{{ config(materialized="ephemeral") }}

select * from read_csv('{{ var("fixtures") }}/monitoring.csv')
where month <= date '{{ var("reporting_month") }}'
