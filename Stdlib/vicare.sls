#!r6rs
;;; R6RS with Vicare's extensions. See docs/libraries/vicare.md.
(library (vicare)
  (export (import (rnrs) (vicare language-extensions)))
  (import))
