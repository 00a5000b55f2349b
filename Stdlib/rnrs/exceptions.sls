#!r6rs
;;; R6RS Libraries, section 7.1.
(library (rnrs exceptions (6))
  (export => else guard raise raise-continuable with-exception-handler)
  (import (sickle internal core) (sickle internal control) (sickle internal derived)))
