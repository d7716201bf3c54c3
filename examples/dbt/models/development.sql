select * from read_csv('{{ var("fixtures") }}/development.csv')
