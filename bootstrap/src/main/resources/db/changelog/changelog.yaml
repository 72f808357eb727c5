# A released changeset is never edited: add a file, and include it here.
databaseChangeLog:
  - include:
      file: 001-schema.sql
      relativeToChangelogFile: true
  - include:
      file: 002-webhook-ids.sql
      relativeToChangelogFile: true
  - include:
      file: 003-closing-revisions.sql
      relativeToChangelogFile: true
  - include:
      file: 004-verification-indexes.sql
      relativeToChangelogFile: true
  - include:
      file: 005-import-sources.sql
      relativeToChangelogFile: true
