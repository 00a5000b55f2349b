#!r6rs
;;; SRFI 158: generators and accumulators.
(library (srfi :158)
  (export (import (sickle internal generators accumulators) (sickle internal generators consumers)
                  (sickle internal generators operations) (sickle internal generators sources)))
  (import))
