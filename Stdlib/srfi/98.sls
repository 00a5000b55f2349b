#!r6rs
;;; SRFI 98: environment variables.
(library (srfi :98)
  (export get-environment-variable get-environment-variables)
  (import (scheme process-context)))
