# A probe takes no input and no key, so it has no 4xx to describe.
../openapi.yaml:
  operation-4xx-response:
    - "#/paths/~1health/get/responses"
    - "#/paths/~1ready/get/responses"
