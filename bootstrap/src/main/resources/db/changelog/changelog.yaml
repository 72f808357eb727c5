# A released changeset is never edited: add a file, and include it here.
# The logical path is the name under which databases have recorded it. In the jar the files lie under io/tallyport.
databaseChangeLog:
  - include:
      file: 001-schema.sql
      logicalFilePath: db/changelog/001-schema.sql
      relativeToChangelogFile: true
  - include:
      file: 002-webhook-ids.sql
      logicalFilePath: db/changelog/002-webhook-ids.sql
      relativeToChangelogFile: true
  - include:
      file: 003-closing-revisions.sql
      logicalFilePath: db/changelog/003-closing-revisions.sql
      relativeToChangelogFile: true
  - include:
      file: 004-verification-indexes.sql
      logicalFilePath: db/changelog/004-verification-indexes.sql
      relativeToChangelogFile: true
  - include:
      file: 005-import-sources.sql
      logicalFilePath: db/changelog/005-import-sources.sql
      relativeToChangelogFile: true
  - include:
      file: 006-limits.sql
      logicalFilePath: db/changelog/006-limits.sql
      relativeToChangelogFile: true
  - include:
      file: 007-labels.sql
      logicalFilePath: db/changelog/007-labels.sql
      relativeToChangelogFile: true
  - include:
      file: 008-templates.sql
      logicalFilePath: db/changelog/008-templates.sql
      relativeToChangelogFile: true
