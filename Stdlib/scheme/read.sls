#!r6rs
;;; Reading data. R7RS, appendix A.
(library (scheme read)
  (export read)
  (import (sickle internal core)))
