#!r6rs
;;; Transcendental functions. R7RS, appendix A.
(library (scheme inexact)
  (export acos asin atan cos exp finite? infinite? log nan? sin sqrt tan)
  (import (sickle internal core)))
