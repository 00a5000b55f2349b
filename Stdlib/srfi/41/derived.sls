#!r6rs
;;; SRFI 41: what is built on the primitives of streams.
(library (srfi :41 streams derived)
  (export (import (sickle internal streams forms) (sickle internal streams operations)))
  (import))
