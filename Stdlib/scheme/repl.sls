#!r6rs
;;; The mutable environment. R7RS, appendix A.
(library (scheme repl)
  (export interaction-environment)
  (import (sickle internal eval)))
