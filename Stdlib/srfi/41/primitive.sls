#!r6rs
;;; SRFI 41: the primitives of streams.
(library (srfi :41 streams primitive)
  (export stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr stream-lambda)
  (import (sickle internal streams core)))
