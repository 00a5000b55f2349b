#!r6rs
;;; Evaluation of files. R7RS, appendix A.
(library (scheme load)
  (export load)
  (import (sickle internal eval)))
