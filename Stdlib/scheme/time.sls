#!r6rs
;;; Clocks. R7RS, appendix A.
(library (scheme time)
  (export current-jiffy current-second jiffies-per-second)
  (import (sickle internal core)))
