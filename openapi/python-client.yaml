# Settings for openapi-python-client. It sends a file only as application/octet-stream, which the
# service takes for any file, and it warns of each other media type unless it is listed here.
project_name_override: vaxalloc-client
literal_enums: true
content_type_overrides:
  text/csv: application/octet-stream
  text/tab-separated-values: application/octet-stream
  application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: application/octet-stream
