openapi.json:
  # These routes take no token and no input, so they refuse nothing.
  operation-4xx-response:
    - "#/paths/~1health/get/responses"
    - "#/paths/~1ready/get/responses"
    - "#/paths/~1metrics/get/responses"
  # No field refers to the list of codes, so that a client accepts those of later versions.
  no-unused-components:
    - "#/components/schemas/KnownCode"
