"""The workbench: a local web application that edits a study's files. Its JSON API is private."""
