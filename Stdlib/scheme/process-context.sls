#!r6rs
;;; The program's process. R7RS, appendix A.
(library (scheme process-context)
  (export command-line emergency-exit exit get-environment-variable get-environment-variables)
  (import (sickle internal core)))
