databaseChangeLog:
  - includeAll:
      path: db/changelog/
      endsWithFilter: .sql
