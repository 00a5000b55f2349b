#!r6rs
;;; SRFI 39: parameter objects.
(library (srfi :39)
  (export make-parameter parameterize)
  (import (sickle internal control)))
