#!r6rs
;;; SRFI 38: writing and reading data with shared structure.
(library (srfi :38)
  (export write-with-shared-structure read-with-shared-structure
          (rename (write-with-shared-structure write/ss) (read-with-shared-structure read/ss)))
  (import (rnrs) (only (scheme write) write-shared) (sickle internal arguments))

  ;; The SRFI leaves the meaning of OPTIONS to each system, and here it has none.
  (define-with-defaults (write-with-shared-structure datum) ([port (current-output-port)] [options #f])
    (unless (and (output-port? port) (textual-port? port))
      (assertion-violation 'write-with-shared-structure "not a textual output port" port))
    (write-shared datum port))

  (define-with-defaults (read-with-shared-structure) ([port (current-input-port)])
    (unless (and (input-port? port) (textual-port? port))
      (assertion-violation 'read-with-shared-structure "not a textual input port" port))
    (read port)))
