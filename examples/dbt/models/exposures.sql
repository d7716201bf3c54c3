select * from read_csv('{{ var("fixtures") }}/exposures.csv')
