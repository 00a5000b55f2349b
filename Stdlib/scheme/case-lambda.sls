#!r6rs
;;; Procedures with several arities. R7RS, appendix A.
(library (scheme case-lambda)
  (export case-lambda)
  (import (sickle internal core)))
