#!r6rs
;;; Complex numbers. R7RS, appendix A.
(library (scheme complex)
  (export angle imag-part magnitude make-polar make-rectangular real-part)
  (import (sickle internal core)))
