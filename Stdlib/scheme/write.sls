#!r6rs
;;; Writing data. R7RS, appendix A.
(library (scheme write)
  (export write-shared write-simple
          (rename (r7rs:display display) (r7rs:write write)))
  (import (sickle internal core)))
