#!r6rs
;;; Promises. R7RS, appendix A.
(library (scheme lazy)
  (export delay delay-force force make-promise promise?)
  (import (sickle internal lazy)))
