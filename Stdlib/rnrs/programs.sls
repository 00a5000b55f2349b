#!r6rs
;;; R6RS Libraries, chapter 10: the command line and exit values.
(library (rnrs programs (6))
  (export command-line exit)
  (import (sickle internal core)))
