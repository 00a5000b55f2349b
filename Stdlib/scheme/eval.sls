#!r6rs
;;; Evaluation of data. R7RS, appendix A.
(library (scheme eval)
  (export environment eval)
  (import (sickle internal eval)))
