# jsnipe reads the index itself, and any staged file may concern it: a resource can name a type.
- id: jsnipe
  name: jsnipe
  description: Apply the configured codemods to the staged files, and stage the result.
  entry: jsnipe hook run
  language: node
  pass_filenames: false
  # So that it can say what it changed in a commit that goes ahead.
  verbose: true
- id: jsnipe-check
  name: jsnipe (check)
  description: Block the commit where a configured codemod would change a staged file.
  entry: jsnipe hook run --check
  language: node
  pass_filenames: false
